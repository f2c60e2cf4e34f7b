// Elements and panels. Keys and notes come from users, so text enters the page as text nodes only, never as markup.

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const drawn = new WeakMap();

/** Redraws a node only when its data has changed, which keeps selections, scrolling and open menus. */
function redraw(node, data, draw) {
  const signature = JSON.stringify(data);
  if (drawn.get(node) !== signature) {
    draw();
    drawn.set(node, signature);
  }
}

function fill(node, data, child) {
  node.hidden = data.length === 0;
  redraw(node, data, () => node.replaceChildren(...data.map(child)));
}

/** Shows [label, value, class] triples. */
function fillFacts(node, facts) {
  fill(node, facts, ([label, value, className = '']) =>
    element('div', {}, element('dt', {}, label), element('dd', { className }, value)),
  );
}

/** A cell is a text, or an object with a text and a class. */
function tableOf(heads, rows) {
  const isNumber = heads.map((_, i) => rows.every(row => /^(–|-?[\d.,]+(e[-+]\d+)?( ?\S{1,2})?)$/.test(row[i])));
  const line = (tag, cells) =>
    element(
      'tr',
      {},
      ...cells.map((cell, i) =>
        element(tag, { className: cell.className ?? (isNumber[i] ? 'number' : '') }, cell.text ?? cell),
      ),
    );
  return element(
    'table',
    {},
    element('thead', {}, line('th', heads)),
    element('tbody', {}, ...rows.map(row => line('td', row))),
  );
}

const prose = text => ({ text, className: 'prose' });

/** One box of the page. On each refresh its view describes what it should show, and commit() makes it so. */
class Panel {
  constructor(width) {
    this.parts = {
      title: element('h2'),
      menus: element('div', { className: 'head' }),
      facts: element('dl', { className: 'facts' }),
      chart: element('div', { className: 'chart' }),
      sheet: element('div', { className: 'sheet' }),
      empty: element('p', { className: 'empty' }),
      notes: element('ul', { className: 'notes' }),
    };
    const { title, menus, ...body } = this.parts;
    menus.append(title);
    this.node = element('section', { className: width }, menus, ...Object.values(body));
    this.selects = new Map();
    this.resizes = new ResizeObserver(() => this.canvas?.resize());
    this.resizes.observe(this.parts.chart);
  }

  /** A slice that one panel cannot draw costs that panel only. */
  async prepare(market, describe) {
    this.market = market;
    this.next = { title: '', menus: [], facts: [], notes: [], empty: 'Nothing to show yet.' };
    try {
      await describe(this);
    } catch (error) {
      if (error instanceof NoAnswer) throw error;
      console.error(error);
      this.show({ chart: null, table: null, empty: `This cannot be drawn: ${error.message}` });
    }
  }

  /** Sets any of title, facts, chart, onClick, table and empty. */
  show(content) {
    Object.assign(this.next, content);
  }

  /** Offers a menu and returns its choice, which panels with the same id share. */
  choose(id, options, preferred, label = option => option) {
    const chosen = this.market.chosen(id, options, preferred);
    if (options.length > 0)
      this.next.menus.push({ id, chosen, options: options.map(option => [option, label(option)]) });
    return chosen;
  }

  /** Lists the status and notes of the slices behind the panel. */
  annotate(slices) {
    for (const slice of slices.filter(Boolean)) {
      const name =
        slices.length > 1 || slice.status !== 'ok' ? `${slice.surface}/${slice.slice} is ${slice.status}: ` : '';
      for (const note of slice.notes) this.next.notes.push([slice.status, name + note]);
    }
  }

  commit() {
    const { title, menus, facts, notes, chart, table, empty } = this.next;
    const hasRows = table?.rows.length > 0;
    redraw(this.parts.title, title, () => this.parts.title.replaceChildren(title));
    this.node.setAttribute('aria-label', title);
    this.commitMenus(menus);
    fillFacts(this.parts.facts, facts);
    fill(this.parts.notes, notes, ([status, text]) =>
      element('li', { className: status === 'ok' ? '' : status }, text),
    );
    fill(this.parts.sheet, hasRows ? [table] : [], ({ heads, rows }) => tableOf(heads, rows));
    fill(this.parts.empty, chart || hasRows ? [] : [empty], text => text);
    this.parts.chart.hidden = !chart;
    if (chart) {
      this.canvas ??= echarts.init(this.parts.chart).on('click', event => this.next.onClick?.(event.data));
      redraw(this.parts.chart, chart, () => {
        const selected = this.canvas.getOption()?.legend?.[0]?.selected;
        this.canvas.setOption({ ...chart, legend: chart.legend && { ...chart.legend, selected } }, true);
      });
    }
  }

  commitMenus(menus) {
    this.selects.forEach((select, id) => (select.hidden = !menus.some(menu => menu.id === id)));
    for (const { id, chosen, options } of menus) {
      if (!this.selects.has(id)) {
        const onchange = event => this.market.pick({ [id]: event.target.value });
        this.selects.set(id, this.parts.menus.appendChild(element('select', { title: id, onchange })));
      }
      const select = this.selects.get(id);
      fill(select, options, ([value, label]) => element('option', { value }, label));
      redraw(select.firstChild, chosen, () => (select.value = chosen));
    }
  }

  dispose() {
    this.resizes.disconnect();
    this.canvas?.dispose();
  }
}
