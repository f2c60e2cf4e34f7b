// Discount and forward curves.

const YEARS_AXIS = { name: 'Years', min: 0, max: 'dataMax', labels: { showMaxLabel: false } };

async function curvesOf(panel) {
  const curves = [];
  for (const name of panel.market.surfaces('curve')) curves.push(...(await panel.market.slices(name)));
  panel.annotate(curves);
  return curves;
}

/** A curve's nodes after today, each with its zero rate and the forward rate that leads up to it. */
function nodesOf(curve) {
  const nodes = rowsOf(curve).filter(node => node.time > 0);
  return nodes.map((node, i) => {
    const before = nodes[i - 1] ?? { time: 0, discountFactor: 1 };
    const forward = Math.log(before.discountFactor / node.discountFactor) / (node.time - before.time);
    return { ...node, zero: -Math.log(node.discountFactor) / node.time, forward };
  });
}

async function zeroRates(panel) {
  const series = (await curvesOf(panel)).map(curve =>
    line(
      subject(curve.surface),
      nodesOf(curve).map(node => [node.time, RATE.of(node.zero)]),
      { showSymbol: true, symbol: 'circle', symbolSize: 4 },
    ),
  );
  panel.show({
    title: 'Zero rates',
    chart: series.length > 0 && plot(YEARS_AXIS, [{ name: 'Continuous zero rate (%)' }], series),
  });
}

async function forwardRates(panel) {
  const series = (await curvesOf(panel)).map(curve =>
    line(
      subject(curve.surface),
      steps(
        nodesOf(curve),
        node => node.time,
        node => RATE.of(node.forward),
      ),
    ),
  );
  panel.show({
    title: 'Forward rates between nodes',
    chart: series.length > 0 && plot(YEARS_AXIS, [{ name: 'Continuous forward rate (%)' }], series),
  });
}

async function curveNodes(panel) {
  const [curve] = await panel.market.slices(panel.choose('curve', panel.market.surfaces('curve'), null, subject));
  panel.annotate([curve]);
  panel.show({
    title: 'Nodes',
    table: {
      heads: ['Date', 'Years', 'Discount factor', 'Zero rate (%)', 'Forward rate (%)'],
      rows: nodesOf(curve).map(node => [
        node.date,
        node.time.toFixed(3),
        node.discountFactor.toFixed(8),
        RATE.digits(node.zero),
        RATE.digits(node.forward),
      ]),
    },
  });
}
