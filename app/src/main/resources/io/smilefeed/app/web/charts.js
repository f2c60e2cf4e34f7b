// ECharts options for the two kinds of chart that the page has: plots and heat maps.

const tone = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

const SERIES_COLOURS = ['#5cb3ff', '#f0b849', '#4cc38a', '#d68bf2', '#ff8b4d', '#62d6e0', '#f27fa5', '#b9c66b'];
const RISING_COLOURS = ['#1c2f5e', '#1f5f8b', '#22908c', '#6bbf6a', '#f2dd5c'];
const SIGNED_COLOURS = ['#2574c4', '#1b222d', '#c2611a'];

/** A heat map writes its values in its cells up to this many columns and rows. */
const MOST_LABELLED = { columns: 20, rows: 24 };

function tooltip(trigger, linesOf) {
  return {
    trigger,
    confine: true,
    backgroundColor: tone('ground'),
    borderColor: tone('line'),
    textStyle: { color: tone('text'), fontSize: 12 },
    // A string would be taken for HTML.
    formatter: hit => element('div', {}, ...linesOf(hit).map(text => element('div', {}, text))),
  };
}

function axis({ name, labels, ...more }, nameGap) {
  return {
    type: 'value',
    scale: true,
    name,
    nameGap,
    nameLocation: 'middle',
    nameTextStyle: { color: tone('faint'), fontSize: 11 },
    axisLine: { onZero: false, lineStyle: { color: tone('line') } },
    axisTick: { show: false },
    splitLine: { show: more.type !== 'category', lineStyle: { color: tone('line'), opacity: 0.6 } },
    ...more,
    axisLabel: { color: tone('faint'), fontSize: 11, hideOverlap: true, ...labels },
  };
}

/** A logarithmic axis over the whole decades that hold these values. ECharts finds no range for a single value. */
function logAxis(name, values) {
  const decades = values.filter(value => value > 0).map(value => Math.floor(Math.log10(value)));
  if (decades.length === 0) return { name };
  const [min, max] = [Math.min(...decades), Math.max(...decades) + 1].map(decade => Number(`1e${decade}`));
  const minorSplitLine = { show: max / min <= 100, lineStyle: { color: tone('line'), opacity: 0.3 } };
  return { name, type: 'log', min, max, minorTick: { splitNumber: 9 }, minorSplitLine };
}

const line = (name, data, more) => ({
  type: 'line',
  name,
  data,
  showSymbol: false,
  lineStyle: { width: 1.6 },
  ...more,
});
const dots = (name, data, more) => ({ type: 'scatter', name, data, symbolSize: 7, itemStyle: { opacity: 1 }, ...more });

/** The corners of a staircase from x = 0, in which each row's y holds up to its x. */
const steps = (rows, x, y) =>
  rows.flatMap((row, i) => [
    [i > 0 ? x(rows[i - 1]) : 0, y(row)],
    [x(row), y(row)],
  ]);

/** Series of [x, y] points over an x axis and one or two y axes. */
function plot(x, ys, series, spell = general) {
  const heading = hit =>
    x.type === 'time' ? new Date(hit.value[0]).toLocaleTimeString() : `${x.name}: ${general(hit.value[0])}`;
  return {
    animation: false,
    color: SERIES_COLOURS,
    grid: { left: 62, right: ys.length > 1 ? 66 : 22, top: 30, bottom: 42 },
    legend: {
      type: 'scroll',
      top: 0,
      itemWidth: 14,
      itemHeight: 8,
      textStyle: { color: tone('text'), fontSize: 11 },
      pageTextStyle: { color: tone('faint') },
      pageIconColor: tone('text'),
      inactiveColor: tone('line'),
    },
    tooltip: tooltip('axis', hits => [
      heading(hits[0]),
      ...hits.map(hit => `${hit.seriesName}: ${spell(hit.value[1])}`),
    ]),
    xAxis: axis(x, 25),
    yAxis: ys.map((y, i) => (i === 0 ? axis(y, 46) : axis({ ...y, splitLine: { show: false }, minorSplitLine: {} }, 50))),
    series,
  };
}

/**
 * A grid of cells, each {column, row, value, label, tip} and optionally status and picked. The colour shows the value,
 * and an outline the picked cells and those of slices that are not ok.
 */
function heatMap({ x, y, cells, scale, signed = false, labelled = true }) {
  const values = cells.map(cell => cell.value).filter(Number.isFinite);
  const most = values.reduce((a, b) => Math.max(a, signed ? Math.abs(b) : b), -Infinity);
  const least = signed ? -most : values.reduce((a, b) => Math.min(a, b), Infinity);
  if (values.length === 0) return null;
  const outline = cell => (cell.picked ? '#ffffff' : cell.status && cell.status !== 'ok' ? tone(cell.status) : null);
  const data = cells
    .filter(cell => Number.isFinite(cell.value))
    .map(cell => ({
      ...cell,
      value: [cell.column, cell.row, cell.value],
      text: cell.label,
      label: { color: !signed && cell.value > least + 0.62 * (most - least) ? tone('ground') : '#ffffff' },
      itemStyle: outline(cell) ? { borderColor: outline(cell), borderWidth: 2 } : undefined,
    }));
  const longest = y.data.reduce((length, name) => Math.max(length, name.length), 0);
  const margin = Math.min(330, 7 * longest + 18);
  return {
    animation: false,
    grid: { left: margin + 24, right: 70, top: 6, bottom: 42 },
    tooltip: tooltip('item', hit => hit.data.tip),
    xAxis: axis({ type: 'category', ...x }, 25),
    yAxis: axis({ type: 'category', labels: { width: margin - 8, overflow: 'truncate' }, ...y }, margin + 2),
    visualMap: {
      min: least,
      max: most > least ? most : least + 1e-12,
      text: [scale(most), scale(least)],
      hoverLink: false,
      right: 6,
      top: 'center',
      padding: 2,
      itemWidth: 9,
      textStyle: { color: tone('faint'), fontSize: 10 },
      inRange: { color: signed ? SIGNED_COLOURS : RISING_COLOURS },
    },
    series: [
      {
        type: 'heatmap',
        progressive: 0,
        // Outlined cells come last, so that no neighbour is drawn over their edges.
        data: data.sort((a, b) => Boolean(a.itemStyle) - Boolean(b.itemStyle)),
        label: {
          show: labelled && x.data.length <= MOST_LABELLED.columns && y.data.length <= MOST_LABELLED.rows,
          fontSize: 10,
          formatter: hit => hit.data.text ?? '',
        },
        labelLayout: { hideOverlap: true },
        emphasis: { itemStyle: { borderColor: '#ffffff', borderWidth: 1 } },
      },
    ],
  };
}
