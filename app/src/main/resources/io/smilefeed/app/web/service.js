// The service itself: its latency, its rejects, the slices that are not ok, and whether its feed is alive.

/** A burst of a whole market is a few thousand quotes. Further behind than this, the surfaces are not current. */
const MOST_LAG = 10000;

const TIME_AXIS = { type: 'time', name: 'Time', labels: { formatter: '{HH}:{mm}:{ss}' }, splitNumber: 4 };
const STAGE_NAMES = {
  'kafka-in': 'Kafka in',
  ring: 'Ring',
  calibration: 'Calibration',
  publish: 'Publish',
  'end-to-end': 'End to end',
};

function latencyOverTime(panel) {
  const { samples } = panel.market.overview;
  const lane = panel.choose('lane', ['rates', 'credit', 'slow']);
  const timed = samples.filter(sample => sample.lanes[lane].count > 0);
  const series = ['p50', 'p90', 'p99'].map(rank =>
    line(
      rank,
      samples.map(({ timeMs, lanes }) => [timeMs, lanes[lane].count > 0 ? lanes[lane][rank] / 1e3 : null]),
      { showSymbol: true, symbol: 'circle', symbolSize: 2.5 },
    ),
  );
  panel.show({
    title: 'Tick to acknowledged slice',
    empty: 'No tick has moved this lane in the last ten minutes.',
    chart:
      timed.length > 0 &&
      plot(
        TIME_AXIS,
        [
          logAxis(
            'Latency (ms)',
            series.flatMap(each => each.data.map(([, ms]) => ms)),
          ),
        ],
        series,
        ms => (ms == null ? '–' : micros(ms * 1e3)),
      ),
  });
}

function tickRate(panel) {
  const points = panel.market.overview.samples.map(sample => [sample.timeMs, sample.ticks]);
  panel.show({
    title: 'Ticks taken in, all markets',
    chart: plot(
      TIME_AXIS,
      [{ name: 'Ticks a second', min: 0 }],
      [line('Ticks', points, { areaStyle: { opacity: 0.15 } })],
    ),
  });
}

function latencyByStage(panel) {
  const order = Object.keys(STAGE_NAMES);
  const totals = [...panel.market.overview.totals].sort((a, b) => order.indexOf(a.stage) - order.indexOf(b.stage));
  panel.show({
    title: 'Stages since the start',
    table: {
      heads: ['Stage', 'Lane or model', 'Cycles', 'p50', 'p90', 'p99', 'Longest'],
      rows: totals.map(({ stage, part, times }) => [
        STAGE_NAMES[stage],
        part,
        times.count.toLocaleString('en'),
        ...[times.p50, times.p90, times.p99, times.max].map(micros),
      ]),
    },
  });
}

const notOk = ({ counts }) => (counts.partial ?? 0) + (counts.stale ?? 0) + (counts.failed ?? 0);

function doubtfulSlices(panel) {
  const { doubts } = panel.market.overview;
  const count = notOk(panel.market.overview);
  panel.show({
    title: count > doubts.length ? `Slices that are not ok (${doubts.length} of ${count})` : 'Slices that are not ok',
    empty: panel.market.surfaces().length > 0 ? 'Every slice is ok.' : 'There are no slices.',
    table: {
      heads: ['Status', 'Slice', 'Notes'],
      rows: doubts.map(({ status, key, notes }) => [
        { text: status, className: status },
        { text: key },
        prose(notes.join(' ')),
      ]),
    },
  });
}

function rejectedQuotes(panel) {
  const { source, overview } = panel.market;
  const rejects = source.live ? [...overview.rejects].reverse() : overview.rejects;
  panel.show({
    title: source.live ? 'Latest rejected quotes, all markets' : 'Rejected quotes, all markets',
    empty: 'No quote was rejected.',
    table: {
      heads: [source.live ? 'Time' : 'Where', 'Market', 'Key', 'Value', 'Reason'],
      rows: rejects.map(reject => [
        reject.origin,
        reject.market,
        prose(reject.key),
        prose(reject.value),
        prose(reject.reason),
      ]),
    },
  });
}

/** The sign in the corner and, where the numbers may be out of date, why. */
function feedState({ service, market, surfaces, quietMs, staleAfterMs }) {
  const status = service.markets.find(each => each.name === market);
  const problems = service.problems.join(' ');
  if (!service.healthy) return ['Failed', `The service has failed and must be restarted. ${problems}`];
  if (problems) return ['Stale', `These numbers may be out of date. ${problems}`];
  if (!status)
    return ['Waiting', market ? `This instance does not serve ${market} now.` : 'No market has any slices yet.'];
  if (!status.live || status.lag > MOST_LAG)
    return ['Catching up', `${market} is catching up, with ${status.lag} quotes to go.`];
  if (surfaces.length === 0) return ['Waiting', `${market} has no slices yet.`];
  if (staleAfterMs > 0 && quietMs > staleAfterMs)
    return ['Stale', `The feed is stale: no ${market} quote for ${elapsed(quietMs)}.`];
  return ['Live', ''];
}
