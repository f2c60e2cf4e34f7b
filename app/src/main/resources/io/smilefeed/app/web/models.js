// The term-structure models of the slow lane: covariance, short-rate models and parametric curves.

const SWAPTION_MODELS = ['covariance', 'hull-white', 'g2'];
const CURVE_MODELS = ['nelson-siegel', 'svensson', 'vasicek', 'cir'];
const FACTORS_SHOWN = 4;
const VOL_FIGURES = ['band', 'narrowestBand', 'rms'];

const modelSurfaces = market => market.surfaces(...SWAPTION_MODELS, ...CURVE_MODELS);

function modelFacts(slice) {
  return Object.entries(slice?.values ?? {})
    .filter(([, value]) => value != null)
    .map(([name, value]) => [name, VOL_FIGURES.includes(name) ? BP.text(value) : general(value)]);
}

/** A slice of the chosen model. Where several have the prefix, as a piecewise model has matrices, a menu picks one. */
async function modelSlice(panel, prefix) {
  const all = await panel.market.slices(panel.market.chosen('model', modelSurfaces(panel.market)));
  const slices = all.filter(slice => slice.slice.startsWith(prefix));
  const names = slices.map(slice => slice.slice);
  const name = names.length > 1 ? panel.choose(prefix, names) : names[0];
  const slice = slices.find(each => each.slice === name);
  if (slice?.status !== 'ok') panel.annotate([slice]);
  return slice;
}

/** The first panel of each model holds the menu of models, and the notes that all its slices repeat. */
async function modelFit(panel) {
  panel.choose('model', modelSurfaces(panel.market));
  const fit = await modelSlice(panel, 'fit');
  if (fit?.status === 'ok') panel.annotate([fit]);
  return fit;
}

async function swaptionErrors(panel) {
  const fit = await modelFit(panel);
  const points = rowsOf(fit)
    .filter(row => row.instrument.includes('x') && row.modelVol != null)
    .map(row => ({
      name: row.instrument,
      value: row.modelVol - row.quoteVol,
      label: fixed(BP.of(row.modelVol - row.quoteVol), 1),
      picked: row.binds || row.coterminal,
      tip: [row.instrument, `Quote ${BP.text(row.quoteVol)}`, `Model ${BP.text(row.modelVol)}`],
    }));
  const outlined = fit?.table.binds
    ? [['outlined', 'quotes that bind']]
    : fit?.table.coterminal
      ? [['outlined', 'co-terminal strip']]
      : [];
  panel.show({
    title: 'Model less quoted vol (bp)',
    facts: [...modelFacts(fit), ...outlined],
    chart: expiryByTenor(points, { signed: true, scale: value => `${BP.of(value).toFixed(1)} bp` }),
  });
}

async function modelQuotes(panel) {
  const rows = rowsOf(await modelSlice(panel, 'fit'));
  panel.show({
    title: 'Instruments',
    table: {
      heads: ['Instrument', 'Quote (bp)', 'Model (bp)', 'Model less quote (bp)'],
      rows: rows.map(row => [
        row.instrument,
        ...[row.quoteVol, row.modelVol, row.modelVol && row.modelVol - row.quoteVol].map(BP.digits),
      ]),
    },
  });
}

/** The columns that stand for forwards, which are named by their years. */
const forwardColumns = slice =>
  Object.keys(slice?.table ?? {})
    .filter(name => !isNaN(name))
    .sort(byName);

async function forwardCorrelations(panel) {
  const matrix = await modelSlice(panel, 'matrix');
  const labels = forwardColumns(matrix);
  const vols = labels.map((label, i) => Math.sqrt(matrix.table[label][i]));
  const cells = labels.flatMap((label, column) =>
    matrix.table[label].map((covariance, row) => {
      const value = covariance / (vols[row] * vols[column]);
      return {
        row,
        column,
        value,
        tip: [
          `Forwards ${labels[row]} and ${label}`,
          `Correlation ${PERCENT.text(value)}`,
          `Covariance ${general(covariance)}`,
        ],
      };
    }),
  );
  panel.show({
    title: 'Correlation of annual forwards (%)',
    chart: heatMap({
      x: { name: 'Forward (years)', data: labels },
      y: { name: 'Forward (years)', data: labels, inverse: true },
      scale: value => `${Math.round(PERCENT.of(value))}%`,
      labelled: false,
      cells,
    }),
  });
}

async function covarianceFactors(panel) {
  const slice = await modelSlice(panel, 'factors');
  const factors = rowsOf(slice);
  const loading = volUnit((await modelSlice(panel, 'fit'))?.values.dynamics);
  const total = factors.reduce((sum, factor) => sum + factor.eigenvalue, 0);
  const series = factors.slice(0, FACTORS_SHOWN).map((factor, i) =>
    line(
      `${i + 1}: ${PERCENT.of(factor.eigenvalue / total).toFixed(1)}%`,
      forwardColumns(slice).map(label => [Number(label), loading.of(factor[label])]),
    ),
  );
  panel.show({
    title: 'Leading factors, by share of variance',
    chart: series.length > 0 && plot({ name: 'Forward (years)' }, [{ name: loading.title('Loading') }], series),
  });
}

async function volBounds(panel) {
  const bounds = rowsOf(await modelSlice(panel, 'bounds'));
  const limit = vol => (vol == null ? 'none' : BP.digits(vol));
  panel.show({
    title: 'Vols that the quotes allow',
    empty: 'Name swaptions in the setting covariance.bounds to see their lowest and highest vols.',
    table: {
      heads: ['Swaption', 'Lowest (bp)', 'Highest (bp)'],
      rows: bounds.map(row => [row.instrument, limit(row.lowerVol), limit(row.upperVol)]),
    },
  });
}

async function boundHedges(panel) {
  const hedge = await modelSlice(panel, 'hedge');
  const notionals = row => [row.lowerNotional, row.upperNotional].map(PLAIN.digits);
  panel.show({
    title: hedge ? `Notionals that hedge ${hedge.slice.replace('hedge-', '')}` : 'Hedges',
    empty: 'No bound is configured.',
    table: {
      heads: ['Instrument', 'Lower bound', 'Upper bound'],
      rows: rowsOf(hedge)
        .filter(row => notionals(row).some(Number))
        .map(row => [row.instrument, ...notionals(row)]),
    },
  });
}

async function shortRateVol(panel) {
  const points = steps(
    rowsOf(await modelSlice(panel, 'volatility')),
    row => row.time,
    row => BP.of(row.sigma),
  );
  panel.show({
    title: 'Short-rate volatility',
    chart: points.length > 0 && plot(YEARS_AXIS, [{ name: 'Sigma (bp)' }], [line('Sigma', points)]),
  });
}

async function parametricCurve(panel) {
  const fit = await modelFit(panel);
  const nodes = rowsOf(fit);
  const rates = column => nodes.map(node => [node.time, RATE.of(node[column])]);
  panel.show({
    title: 'Parametric curve',
    facts: modelFacts(fit),
    chart:
      nodes.length > 0 &&
      plot(
        YEARS_AXIS,
        [{ name: 'Continuous zero rate (%)' }],
        [line('Model', rates('modelRate')), dots('Bootstrapped', rates('zeroRate'))],
      ),
  });
}

async function curveResiduals(panel) {
  const points = rowsOf(await modelSlice(panel, 'fit')).map(node => [node.time, BP.of(node.residual)]);
  panel.show({
    title: 'Residuals',
    chart: points.length > 0 && plot(YEARS_AXIS, [{ name: 'Residual (bp)' }], [dots('Residual', points)]),
  });
}

function modelPanels(market) {
  const [kind] = market.chosen('model', modelSurfaces(market)).split('/');
  switch (kind) {
    case 'covariance':
      return [
        [swaptionErrors, 'wide'],
        [forwardCorrelations, 'third'],
        [covarianceFactors, 'third'],
        [volBounds, 'third'],
        [boundHedges, 'third'],
      ];
    case 'hull-white':
      return [
        [swaptionErrors, 'full'],
        [shortRateVol, 'half'],
        [modelQuotes, 'half'],
      ];
    case 'g2':
      return [
        [swaptionErrors, 'wide'],
        [modelQuotes, 'third'],
      ];
    default:
      return [
        [parametricCurve, 'full'],
        [curveResiduals, 'full'],
      ];
  }
}
