// Sensitivities, and any slice as the table that it is.

/** A browser takes seconds to draw more cells than this. */
const MOST_CELLS = 12000;

const SENSITIVITY_KINDS = ['sensitivity', 'curve-sensitivity'];

/** Lets the user go from a kind of surface to a surface to a slice, and returns the slice. */
async function chooseSlice(panel, id, surfaces) {
  const kindOf = name => name.slice(0, name.lastIndexOf('/'));
  const kind = panel.choose(`${id} kind`, distinct(surfaces.map(kindOf)), 'sensitivity/caplet');
  const surface = panel.choose(
    `${id} surface`,
    surfaces.filter(name => kindOf(name) === kind),
    null,
    name => name.slice(kind.length + 1),
  );
  const slices = await panel.market.slices(surface);
  const name = panel.choose(
    id,
    slices.map(slice => slice.slice),
    slices[slices.length >> 1]?.slice,
  );
  const slice = slices.find(each => each.slice === name);
  panel.annotate([slice]);
  return slice;
}

function sliceTable(slice) {
  const heads = Object.keys(slice?.table ?? {});
  const rows = rowsOf(slice);
  const shown = rows.slice(0, MOST_CELLS / heads.length);
  return {
    facts: [
      ...(slice
        ? [
            ['status', slice.status, slice.status],
            ['version', String(slice.version)],
          ]
        : []),
      ...Object.entries(slice?.values ?? {}).map(([name, value]) => [name, general(value)]),
      ...(shown.length < rows.length ? [['rows shown', `${shown.length} of ${rows.length}`, 'partial']] : []),
    ],
    table: { heads, rows: shown.map(row => heads.map(head => general(row[head]))) },
  };
}

async function sensitivityMap(panel) {
  const slice = await chooseSlice(panel, 'sensitivity', panel.market.surfaces(...SENSITIVITY_KINDS));
  const quotes = slice?.table.quote ?? [];
  const outputs = Object.keys(slice?.table ?? {}).filter(name =>
    slice.table[name].some(cell => typeof cell === 'number'),
  );
  panel.show({ title: 'Change in each output per unit of each quote' });
  if (quotes.length * outputs.length > MOST_CELLS) return panel.show({ empty: 'This slice is too large to draw.' });
  // Outputs differ in size by orders, so each column is coloured against its own largest entry.
  const cells = outputs.flatMap((output, column) => {
    const largest = slice.table[output].reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
    return slice.table[output].map((value, row) => ({
      row,
      column,
      value: value == null ? null : value / largest,
      label: Math.abs(value) > 1e-3 * largest ? general(Number(value.toPrecision(3))) : '',
      tip: [quotes[row], `${output}: ${general(value)}`],
    }));
  });
  panel.show({
    chart: heatMap({
      x: { name: 'Output (colour: share of the largest entry in its column)', data: outputs },
      y: { name: 'Quote', data: quotes, inverse: true },
      scale: share => `${Math.round(100 * share)}%`,
      signed: true,
      cells,
    }),
  });
}

async function sensitivityTable(panel) {
  panel.show({
    title: 'In decimals',
    ...sliceTable(await chooseSlice(panel, 'sensitivity', panel.market.surfaces(...SENSITIVITY_KINDS))),
  });
}

async function anySlice(panel) {
  const surfaces = panel.market.surfaces().filter(name => !SENSITIVITY_KINDS.includes(name.split('/')[0]));
  panel.show({ title: 'As published, in decimals', ...sliceTable(await chooseSlice(panel, 'slice', surfaces)) });
}
