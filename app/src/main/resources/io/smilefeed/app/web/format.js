// Units, and the order and spelling of numbers and terms.

/** A number to some decimal places, with no sign on a zero. */
const fixed = (value, places) => value.toFixed(places).replace(/^-(?=[0.]*$)/, '');

/** A unit turns a decimal into what a desk reads. A number that does not exist stays null. */
function unit(label, scale, places) {
  const of = value => (value == null ? null : value * scale);
  const digits = value => (value == null ? '–' : fixed(of(value), places));
  const text = value => (value == null || !label ? digits(value) : digits(value) + (label === '%' ? '' : ' ') + label);
  return { label, of, digits, text, title: name => (label ? `${name} (${label})` : name) };
}

const BP = unit('bp', 1e4, 2);
const PERCENT = unit('%', 100, 2);
const RATE = unit('%', 100, 3);
const PLAIN = unit('', 1, 3);

const volUnit = volType => (!volType || volType === 'normal' ? BP : PERCENT);
const volName = volType => `${capital(volType ?? 'normal')} vol`;
const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

/** Six significant digits, for a number whose unit is not known. */
function general(value) {
  if (typeof value !== 'number') return String(value ?? '–');
  const rounded = Number(value.toPrecision(6));
  return value !== 0 && Math.abs(value) < 1e-4 ? rounded.toExponential() : String(rounded);
}

function micros(us) {
  if (us >= 1e6) return `${Number((us / 1e6).toPrecision(3))} s`;
  return us >= 1e3 ? `${Number((us / 1e3).toPrecision(3))} ms` : `${Number(us.toPrecision(3))} µs`;
}

function elapsed(ms) {
  const seconds = Math.round(ms / 1000);
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

const YEARS_IN = { Y: 1, M: 1 / 12, W: 7 / 365, D: 1 / 365 };

/** The length of a term such as 1Y6M. */
const years = term => [...term.matchAll(/(\d+)([YMWD])/g)].reduce((sum, [, n, of]) => sum + n * YEARS_IN[of], 0);

/** Orders slice names: strikes by value, terms and expiry-by-tenor points by length, and the rest by spelling. */
function byName(one, other) {
  const parts = name => name.split('x').map(part => (isNaN(part) ? years(part) || Infinity : Number(part)));
  const [a, b] = [parts(one), parts(other)];
  return a[0] - b[0] || a[1] - b[1] || one.localeCompare(other);
}

const distinct = items => [...new Set(items)];

/** The part of a surface's name after its kind: USD-SOFR for caplet/USD-SOFR. */
const subject = surface => surface.slice(surface.indexOf('/') + 1);

/** A slice's table as one object a row. */
function rowsOf(slice) {
  const columns = Object.entries(slice?.table ?? {});
  return (columns[0]?.[1] ?? []).map((_, row) =>
    Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]])),
  );
}
