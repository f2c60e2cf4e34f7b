// Base correlation, tranchelet spreads and hazard curves.

/** The smile is drawn to twice the last quoted detachment below 100%, and at least this far. */
const LEAST_DETACHMENT_SHOWN = 0.3;

/** A logarithmic axis that went lower would spend its height on spreads that nobody trades. */
const LEAST_SPREAD_SHOWN = 1e-6;

const creditTerms = panel =>
  panel.market.slices(panel.choose('credit index', panel.market.surfaces('base-correlation'), null, subject));

async function creditTerm(panel) {
  const terms = await creditTerms(panel);
  const term = panel.choose(
    'credit term',
    terms.map(slice => slice.slice),
    '5Y',
  );
  return terms.find(slice => slice.slice === term);
}

function lowerStack(slice) {
  const rows = rowsOf(slice);
  const quoted = rows.filter(row => row.quoted && row.detachment < 1).map(row => 2 * row.detachment);
  return rows.filter(row => row.detachment <= Math.max(LEAST_DETACHMENT_SHOWN, ...quoted));
}

const correlations = rows => rows.map(row => [PERCENT.of(row.detachment), PERCENT.of(row.correlation)]);
const DETACHMENT_AXIS = { name: 'Detachment (%)', min: 0 };

async function baseCorrelation(panel) {
  const slice = await creditTerm(panel);
  const rows = lowerStack(slice);
  const spreadOf = row => (row.trancheletSpread > LEAST_SPREAD_SHOWN ? BP.of(row.trancheletSpread) : null);
  const spreads = steps(rows, row => PERCENT.of(row.detachment), spreadOf);
  const negative = rows.filter(row => row.trancheletSpread < 0);
  panel.annotate([slice]);
  panel.show({
    title: 'Base correlation',
    facts: negative.length > 0 ? [['Negative tranchelet spreads, not drawn', String(negative.length), 'failed']] : [],
    chart:
      rows.length > 0 &&
      plot(
        DETACHMENT_AXIS,
        [
          { name: 'Base correlation (%)' },
          logAxis(
            'Tranchelet spread (bp)',
            spreads.map(([, bp]) => bp),
          ),
        ],
        [
          line('Base correlation', correlations(rows)),
          dots('Quoted', correlations(rows.filter(row => row.quoted))),
          line('Tranchelet spread', spreads, { yAxisIndex: 1 }),
        ],
      ),
  });
}

async function correlationByTerm(panel) {
  const terms = await creditTerms(panel);
  const series = terms.map(slice => line(slice.slice, correlations(lowerStack(slice))));
  panel.annotate(terms.filter(slice => slice.status !== 'ok'));
  panel.show({
    title: 'Base correlation by term',
    chart: series.length > 0 && plot(DETACHMENT_AXIS, [{ name: 'Base correlation (%)' }], series),
  });
}

async function quotedTranches(panel) {
  const slice = await creditTerm(panel);
  const quoted = rowsOf(slice).filter(row => row.quoted);
  panel.show({
    title: 'Quoted detachments',
    facts: slice?.values.maturity ? [['Maturity', slice.values.maturity]] : [],
    table: {
      heads: ['Tranche (%)', 'Base correlation (%)', 'Par spread (bp)', 'Protection (% of pool)'],
      rows: quoted.map((row, i) => {
        const below = quoted[i - 1] ?? { detachment: 0, protection: 0, annuity: 0 };
        const protection = row.protection == null ? null : row.protection - below.protection;
        return [
          [below, row].map(end => general(PERCENT.of(end.detachment))).join(' to '),
          PERCENT.digits(row.correlation),
          BP.digits(protection && protection / (row.annuity - below.annuity)),
          RATE.digits(protection),
        ];
      }),
    },
  });
}

async function hazardCurve(panel) {
  const [slice] = await panel.market.slices(panel.choose('name', panel.market.surfaces('hazard'), null, subject));
  const nodes = rowsOf(slice);
  panel.annotate([slice]);
  panel.show({
    title: 'Hazard curve',
    facts: nodes.length > 0 ? [['Recovery', PERCENT.text(slice.values.recovery)]] : [],
    chart:
      nodes.length > 0 &&
      plot(
        YEARS_AXIS,
        [
          { name: 'Hazard rate (bp)', min: 0 },
          { name: 'Survival (%)', max: 100, minInterval: 5 },
        ],
        [
          line(
            'Hazard rate',
            steps(
              nodes,
              node => node.time,
              node => BP.of(node.hazardRate),
            ),
          ),
          line('Survival', [[0, 100], ...nodes.map(node => [node.time, PERCENT.of(node.survival)])], { yAxisIndex: 1 }),
        ],
      ),
  });
}
