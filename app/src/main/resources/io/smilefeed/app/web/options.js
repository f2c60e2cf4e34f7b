// Caplet and swaption surfaces as heat maps, and the smile behind the cell that was clicked.

/** How far either side of the forward a smile without quotes is drawn. */
const BARE_SMILE_REACH = 0.02;

const CLICK_HINT = 'Click for the smile';

/** The quotes against the fit. Points are [x, vol] in decimals; xUnit scales the x axis. */
function smilePlot({ xName, xUnit, volType, quoteName, quotes, fit, forward }) {
  const vol = volUnit(volType);
  const xs = quotes.length > 1 ? quotes.map(([x]) => x) : [forward - BARE_SMILE_REACH, forward + BARE_SMILE_REACH];
  const margin = 0.08 * (Math.max(...xs) - Math.min(...xs));
  const shown = ([x]) => x >= Math.min(...xs) - margin && x <= Math.max(...xs) + margin;
  const scaled = points => points.map(([x, y]) => [xUnit.of(x), vol.of(y)]);
  const atm = {
    silent: true,
    symbol: 'none',
    label: { show: false },
    lineStyle: { color: tone('faint') },
    data: [{ xAxis: xUnit.of(forward) }],
  };
  return plot(
    { name: xUnit.title(xName) },
    [{ name: vol.title(volName(volType)) }],
    [line('SABR fit', scaled(fit.filter(shown)), { markLine: atm }), dots(quoteName, scaled(quotes))],
  );
}

function sabrFacts(smile, volType) {
  const vol = volUnit(volType);
  return [
    ['Forward', RATE.text(smile.forward)],
    ['ATM vol', vol.text(smile.atmVol)],
    ['Alpha', smile.alpha?.toPrecision(4) ?? '–'],
    ['Beta', smile.beta?.toFixed(2) ?? '–'],
    ['Rho', PLAIN.text(smile.rho)],
    ['Nu', PLAIN.text(smile.nu)],
    ['RMS error', vol.text(smile.rms)],
  ];
}

const isFixedStrike = slice => !isNaN(slice.slice);

/** The chosen caplet surface, its fixing dates, and the picked one: at first the caplet nearest five years. */
async function capletSurface(market) {
  const name = market.chosen('caplet index', market.surfaces('caplet'));
  const strikes = await market.slices(name);
  const times = new Map(strikes.flatMap(rowsOf).map(caplet => [caplet.fixingDate, caplet.time]));
  const dates = [...times.keys()].sort();
  return {
    name,
    strikes,
    times,
    dates,
    date: market.chosen(
      'fixing date',
      dates,
      dates.find(date => times.get(date) > 4.9),
    ),
  };
}

async function capletMap(panel) {
  panel.choose('caplet index', panel.market.surfaces('caplet'), null, subject);
  const { strikes: all, times, dates, date } = await capletSurface(panel.market);
  const types = distinct(all.map(slice => slice.values.volType).filter(Boolean));
  const volType = types.length > 1 ? panel.choose('vol type', types) : types[0];
  const strikes = all.filter(slice => (slice.values.volType ?? volType) === volType);
  const vol = volUnit(volType);
  const labels = strikes.map(slice => (isFixedStrike(slice) ? PERCENT.digits(Number(slice.slice)) : slice.slice));
  const cells = strikes.flatMap((slice, row) =>
    rowsOf(slice).map(caplet => ({
      row,
      column: dates.indexOf(caplet.fixingDate),
      value: caplet.vol,
      status: slice.status,
      tip: [
        `Fixing ${caplet.fixingDate}, strike ${labels[row]}`,
        `Vol ${vol.text(caplet.vol)}`,
        `Forward ${RATE.text(caplet.forward)}`,
        CLICK_HINT,
      ],
    })),
  );
  const chart = heatMap({
    x: { name: 'Option time (years)', data: dates.map(each => times.get(each).toFixed(1)) },
    y: { name: 'Strike (%)', data: labels },
    scale: value => `${vol.of(value).toFixed(0)} ${vol.label}`,
    labelled: false,
    cells,
  });
  if (chart) {
    const marker = { color: '#ffffff', type: 'solid' };
    chart.series[0].markLine = {
      silent: true,
      symbol: 'none',
      label: { show: false },
      lineStyle: marker,
      data: [{ xAxis: dates.indexOf(date) }],
    };
  }
  panel.annotate(all.filter(slice => slice.status !== 'ok'));
  panel.show({
    title: vol.title('Caplet vol'),
    chart,
    onClick: cell => panel.market.pick({ 'fixing date': dates[cell.column], smile: 'caplet' }),
  });
}

async function capletSmile(panel) {
  const { name, strikes, dates, date } = await capletSurface(panel.market);
  panel.choose('fixing date', dates, date);
  panel.show({ title: 'Caplet smile' });
  if (!date) return;
  const terms = await panel.market.slices(`caplet-sabr/${subject(name)}`);
  const term = terms.find(slice => slice.table.fixingDate?.includes(date));
  const row = term?.table.fixingDate.indexOf(date);
  const caplets = strikes.filter(isFixedStrike).flatMap(slice =>
    rowsOf(slice)
      .filter(caplet => caplet.fixingDate === date)
      .map(caplet => ({ ...slice.values, ...caplet })),
  );
  const volType = term?.values.volType ?? caplets[0]?.volType;
  const fitted = term && { ...term.values, ...rowsOf(term)[row] };
  const forward = fitted?.forward ?? caplets[0]?.forward;
  panel.annotate([term]);
  panel.show({
    facts: term ? sabrFacts(fitted, volType) : [],
    chart:
      forward != null &&
      smilePlot({
        xName: 'Strike',
        xUnit: PERCENT,
        volType,
        forward,
        quoteName: 'Stripped from caps',
        quotes: caplets.filter(caplet => caplet.volType === volType).map(caplet => [caplet.strike, caplet.vol]),
        fit: term ? (await panel.market.smile(term, row)).map(([offset, vol]) => [forward + offset, vol]) : [],
      }),
  });
}

const SWAPTION_FIELDS = {
  atmVol: { name: 'ATM vol', unit: volUnit, places: 0 },
  forward: { name: 'Forward', unit: () => RATE, places: 2 },
  rho: { name: 'Rho', unit: () => PLAIN, places: 2 },
  nu: { name: 'Nu', unit: () => PLAIN, places: 2 },
  rms: { name: 'RMS error', unit: volUnit, places: 1 },
};

/** A heat map of things named by expiry and tenor, as 5Yx10Y. Each point is a cell with a name in place of a position. */
function expiryByTenor(points, more) {
  const [expiries, tenors] = [0, 1].map(part =>
    distinct(points.map(point => point.name.split('x')[part])).sort(byName),
  );
  return heatMap({
    x: { name: 'Tenor', data: tenors },
    y: { name: 'Expiry', data: expiries, inverse: true },
    cells: points.map(point => {
      const [expiry, tenor] = point.name.split('x');
      return { ...point, row: expiries.indexOf(expiry), column: tenors.indexOf(tenor) };
    }),
    ...more,
  });
}

async function swaptionCube(market) {
  const all = await market.slices(market.chosen('swaption family', market.surfaces('swaption-sabr')));
  const names = all.map(slice => slice.slice);
  return { all, names, picked: market.chosen('swaption', names, '5Yx10Y') };
}

async function swaptionMap(panel) {
  panel.choose('swaption family', panel.market.surfaces('swaption-sabr'), null, subject);
  const field = panel.choose('swaption figure', Object.keys(SWAPTION_FIELDS), null, key => SWAPTION_FIELDS[key].name);
  const { all, picked } = await swaptionCube(panel.market);
  const types = distinct(all.map(slice => slice.values.volType).filter(Boolean));
  const volType = types.length > 1 ? panel.choose('vol type', types) : types[0];
  const { name, places, unit: unitOf } = SWAPTION_FIELDS[field];
  const shown = unitOf(volType);
  const digits = value => shown.of(value)?.toFixed(places);
  const points = all
    .filter(slice => (slice.values.volType ?? volType) === volType)
    .map(slice => ({
      name: slice.slice,
      value: slice.values[field],
      label: digits(slice.values[field]),
      status: slice.status,
      picked: slice.slice === picked,
      tip: [`${slice.slice} (${slice.status})`, `${name} ${shown.text(slice.values[field])}`, CLICK_HINT],
    }));
  panel.annotate(all.filter(slice => slice.status !== 'ok'));
  panel.show({
    title: shown.title('Swaptions'),
    chart: expiryByTenor(points, { scale: value => `${digits(value)} ${shown.label}` }),
    onClick: cell => panel.market.pick({ swaption: cell.name, smile: 'swaption-sabr' }),
  });
}

async function swaptionSmile(panel) {
  const { all, names, picked } = await swaptionCube(panel.market);
  const slice = all.find(each => each.slice === picked);
  panel.choose('swaption', names, picked);
  panel.annotate([slice]);
  panel.show({ title: 'Swaption smile' });
  if (!slice || slice.status === 'failed') return;
  panel.show({
    facts: sabrFacts(slice.values, slice.values.volType),
    chart: smilePlot({
      xName: 'Strike less forward',
      xUnit: BP,
      volType: slice.values.volType,
      forward: 0,
      quoteName: 'Quotes',
      quotes: rowsOf(slice).map(quote => [quote.offset, quote.quoteVol]),
      fit: await panel.market.smile(slice, 0),
    }),
  });
}

/** The smile of whichever heat map was clicked last. */
function clickedSmile(panel) {
  const kinds = ['swaption-sabr', 'caplet'].filter(kind => panel.market.surfaces(kind).length > 0);
  return panel.market.chosen('smile', kinds) === 'caplet' ? capletSmile(panel) : swaptionSmile(panel);
}

async function swaptionQuotes(panel) {
  const { all, picked } = await swaptionCube(panel.market);
  const slice = all.find(each => each.slice === picked);
  const vol = volUnit(slice?.values.volType);
  const miss = quote => (quote.modelVol == null || quote.quoteVol == null ? null : quote.modelVol - quote.quoteVol);
  panel.show({
    title: `Quotes of ${picked ?? 'the smile'}`,
    table: {
      heads: ['Offset (bp)', vol.title('Quote'), vol.title('Fit'), vol.title('Fit less quote')],
      rows: rowsOf(slice).map(quote => [
        general(BP.of(quote.offset)),
        ...[quote.quoteVol, quote.modelVol, miss(quote)].map(vol.digits),
      ]),
    },
  });
}
