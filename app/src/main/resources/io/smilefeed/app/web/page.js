// The header, the views and the loop that keeps them current.

const REFRESH_MS = 1000;

/** With more markets than this, a menu takes the place of their buttons. */
const MOST_MARKET_BUTTONS = 5;

const has =
  (...kinds) =>
  market =>
    market.surfaces(...kinds).length > 0;
const isLive = market => market.source.live;

function overviewPanels(market) {
  const panels = [
    has('curve')(market) && zeroRates,
    has('swaption-sabr')(market) && swaptionMap,
    has('caplet')(market) && capletMap,
    has('base-correlation')(market) && baseCorrelation,
    has('swaption-sabr', 'caplet')(market) && clickedSmile,
    isLive(market) && latencyOverTime,
  ].filter(Boolean);
  if (panels.length === 5 && has('curve')(market)) panels.splice(3, 0, forwardRates);
  if (panels.length % 2 === 1 || panels.length === 0) panels.push(doubtfulSlices);
  return panels.map(panel => [panel, panels.length > 4 ? 'third' : 'half']);
}

/** Each view is its name, when it is offered, and its panels with their widths. */
const VIEWS = [
  ['Overview', () => true, overviewPanels],
  [
    'Curves',
    has('curve'),
    () => [
      [zeroRates, 'half'],
      [forwardRates, 'half'],
      [curveNodes, 'full'],
    ],
  ],
  [
    'Caplets',
    has('caplet'),
    () => [
      [capletMap, 'full'],
      [capletSmile, 'full'],
    ],
  ],
  [
    'Swaptions',
    has('swaption-sabr'),
    () => [
      [swaptionMap, 'full'],
      [swaptionSmile, 'wide'],
      [swaptionQuotes, 'third'],
    ],
  ],
  [
    'Credit',
    has('hazard', 'base-correlation'),
    () => [baseCorrelation, correlationByTerm, quotedTranches, hazardCurve].map(panel => [panel, 'half']),
  ],
  ['Models', has(...SWAPTION_MODELS, ...CURVE_MODELS), modelPanels],
  [
    'Sensitivities',
    has(...SENSITIVITY_KINDS),
    () => [
      [sensitivityMap, 'full'],
      [sensitivityTable, 'full'],
    ],
  ],
  ['Slices', has(), () => [[anySlice, 'full']]],
  [
    'Latency',
    isLive,
    () => [
      [latencyOverTime, 'half'],
      [tickRate, 'half'],
      [latencyByStage, 'full'],
    ],
  ],
  [
    'Problems',
    () => true,
    () => [
      [doubtfulSlices, 'full'],
      [rejectedQuotes, 'full'],
    ],
  ],
];

const byId = id => document.getElementById(id);

class Page {
  panels = [];
  picksByMarket = new Map();

  constructor(source) {
    this.source = source;
  }

  /** The market and the view are kept in the address, so that a bookmark or a reload comes back to them. */
  get place() {
    return new URLSearchParams(location.hash.slice(1));
  }

  go(part, value) {
    const place = this.place;
    place.set(part, value);
    location.hash = place;
  }

  async run() {
    addEventListener('hashchange', () => this.wake());
    document.addEventListener('visibilitychange', () => this.wake());
    for (;;) {
      const woken = new Promise(resolve => (this.wake = resolve));
      await this.refresh().catch(error => this.lost(error));
      const timer = this.source.live && setTimeout(this.wake, REFRESH_MS);
      await woken;
      clearTimeout(timer);
    }
  }

  async refresh() {
    const overview = await this.source.overview(this.place.get('market') ?? this.lastMarket);
    this.lastMarket = overview.market;
    if (!this.picksByMarket.has(overview.market)) this.picksByMarket.set(overview.market, new Map());
    const market = new Market(this.source, overview, this.picksByMarket.get(overview.market), () => this.wake());
    // A hidden tab draws nothing, but its title still tells when the feed goes stale.
    if (!document.hidden) await this.draw(market);
    this.showFeed(...(this.source.live ? feedState(overview) : ['Report', '']));
  }

  async draw(market) {
    const { overview } = market;
    const views = VIEWS.filter(([, offered]) => offered(market));
    const [view, , panelsOf] = views.find(([name]) => name === this.place.get('view')) ?? views[0];
    const layout = panelsOf(market);
    this.arrange(layout);
    for (const [i, [describe]] of layout.entries()) await this.panels[i].prepare(market, describe);
    if (!market.asOf) await market.slices(market.surfaces('curve')[0]);
    this.panels.forEach(panel => panel.commit());
    this.showMarkets(overview);
    this.showViews(
      views.map(([name]) => name),
      view,
      notOk(overview) + overview.rejects.length,
    );
    this.showFigures(market);
    this.answeredAt = new Date();
    document.body.dataset.shown = `${overview.market} ${view}`;
  }

  lost(error) {
    const since = this.answeredAt ? `These numbers are from ${this.answeredAt.toLocaleTimeString()}.` : '';
    const cause = this.source.live ? 'The page cannot get its numbers from the service' : 'The report cannot be drawn';
    this.showFeed('Disconnected', `${cause} (${error.message}). ${since}`);
  }

  arrange(layout) {
    const main = document.querySelector('main');
    redraw(
      main,
      layout.map(([describe, width]) => describe.name + width),
      () => {
        this.panels.forEach(panel => panel.dispose());
        this.panels = layout.map(([, width]) => new Panel(width));
        main.replaceChildren(...this.panels.map(panel => panel.node));
      },
    );
  }

  button(part, value, label, current) {
    return element('button', { ariaCurrent: String(current), onclick: () => this.go(part, value) }, label);
  }

  showMarkets({ markets, market }) {
    const names = [...markets].sort();
    if (names.length <= MOST_MARKET_BUTTONS) {
      fill(
        byId('markets'),
        names.map(name => [name, name === market]),
        ([name, current]) => this.button('market', name, name, current),
      );
    } else {
      fill(byId('markets'), [[names, market]], () =>
        element(
          'select',
          { title: 'market', onchange: event => this.go('market', event.target.value) },
          ...names.map(name => element('option', { selected: name === market }, name)),
        ),
      );
    }
  }

  showViews(names, current, problems) {
    const label = name => (name === 'Problems' && problems > 0 ? `${name} (${problems})` : name);
    fill(
      byId('views'),
      names.map(name => [name, label(name), name === current]),
      each => this.button('view', ...each),
    );
  }

  showFigures({ overview, asOf }) {
    const statuses = ['ok', 'partial', 'stale', 'failed'].filter(status => overview.counts[status] > 0);
    const figures = [
      ['Valuation date', asOf ?? '–'],
      ...statuses.map(status => [`Slices ${status}`, String(overview.counts[status]), status]),
    ];
    if (this.source.live) {
      const latest = overview.samples.findLast(sample => sample.lanes.rates.count > 0)?.lanes.rates;
      figures.push(
        ['Ticks/s', String(overview.samples.at(-1)?.ticks ?? 0)],
        ['Lag', String(overview.service.markets.find(each => each.name === overview.market)?.lag ?? '–')],
        ['Rates p50 / p99', latest ? `${micros(latest.p50)} / ${micros(latest.p99)}` : '–'],
      );
    } else {
      figures.unshift(['Calibrated from', overview.title]);
    }
    fillFacts(byId('figures'), figures);
  }

  showFeed(state, warning) {
    fill(byId('feed'), [state], text => text);
    fill(byId('banner'), warning ? [warning] : [], text => text);
    document.body.dataset.feed = state;
    document.body.classList.toggle('doubted', Boolean(warning));
    document.title = [warning && state.toUpperCase(), this.lastMarket, 'Smilefeed'].filter(Boolean).join(' · ');
  }
}

addEventListener('DOMContentLoaded', () => {
  const report = byId('report');
  new Page(report ? new ReportSource(JSON.parse(report.textContent)) : new LiveSource()).run();
});
