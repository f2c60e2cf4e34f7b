// Where the numbers come from: the service's routes, or the data inside a report.

/** An answer that takes longer counts as none, so that a frozen service cannot look live. */
const ANSWER_WITHIN_MS = 8000;
const SAMPLES_KEPT = 600;

class NoAnswer extends Error {}

/** The page pulls, and asks again only when it has drawn the last answer, so the service never queues for it. */
class LiveSource {
  live = true;
  surfaces = new Map();
  samples = [];

  async get(route, query) {
    try {
      const signal = AbortSignal.timeout(ANSWER_WITHIN_MS);
      const answer = await fetch(`api/${route}?${new URLSearchParams(query)}`, { signal });
      if (answer.status === 404) return null;
      if (!answer.ok) throw new Error(`it answered ${answer.status}`);
      return await answer.json();
    } catch (error) {
      throw new NoAnswer(error.message);
    }
  }

  async overview(market) {
    const overview = await this.get('overview', market ? { market } : {});
    const { samples, totals } = await this.get('latency', { since: this.samples.at(-1)?.timeMs ?? 0 });
    this.samples = [...this.samples, ...samples].slice(-SAMPLES_KEPT);
    return { ...overview, markets: overview.service.markets.map(each => each.name), samples: this.samples, totals };
  }

  /** The slices of a surface. Only those that changed since the last call travel. */
  async slices(market, { name, revision }) {
    const key = `${market}/${name}`;
    const known = this.surfaces.get(key) ?? { revision: 0, slices: new Map() };
    if (known.revision !== revision) {
      const changes = await this.get('surface', {
        market,
        name,
        since: revision > known.revision ? known.revision : 0,
      });
      changes?.slices.forEach(slice => known.slices.set(slice.slice, slice));
      known.slices = new Map(changes?.names.map(each => [each, known.slices.get(each)]));
      known.revision = changes?.revision ?? 0;
      this.surfaces.set(key, known);
    }
    return [...known.slices.values()].filter(Boolean);
  }

  smiles(market, key) {
    return this.get('smiles', { market, key });
  }
}

class ReportSource {
  live = false;

  constructor(report) {
    this.report = report;
  }

  overview(wanted) {
    const markets = distinct(this.report.slices.map(slice => slice.market));
    const market = markets.includes(wanted) ? wanted : (markets[0] ?? '');
    const slices = this.report.slices.filter(slice => slice.market === market);
    const counts = {};
    slices.forEach(slice => (counts[slice.status] = (counts[slice.status] ?? 0) + 1));
    return {
      market,
      markets,
      counts,
      title: this.report.title,
      rejects: this.report.rejects,
      surfaces: distinct(slices.map(slice => slice.surface))
        .sort()
        .map(name => ({ name })),
      doubts: slices
        .filter(slice => slice.status !== 'ok')
        .map(slice => ({ ...slice, key: `${slice.surface}/${slice.slice}` })),
    };
  }

  slices(market, { name }) {
    return this.report.slices.filter(slice => slice.market === market && slice.surface === name);
  }

  smiles(market, key) {
    return { offsets: this.report.offsets, vols: this.report.smiles[`${market}/${key}`] ?? [] };
  }
}

/** One market during one refresh, with what the user has picked in it. */
class Market {
  constructor(source, overview, picks, onPick) {
    Object.assign(this, { source, overview, picks, onPick });
  }

  /** The names of the surfaces of some kinds, such as 'caplet'. */
  surfaces(...kinds) {
    const names = this.overview.surfaces.map(surface => surface.name);
    return kinds.length === 0 ? names : kinds.flatMap(kind => names.filter(name => name.startsWith(`${kind}/`)));
  }

  async slices(name) {
    const surface = this.overview.surfaces.find(each => each.name === name);
    const slices = surface ? await this.source.slices(this.overview.market, surface) : [];
    this.asOf ??= slices[0]?.asOf;
    return slices.sort((one, other) => byName(one.slice, other.slice));
  }

  /** The fitted smile in a row of a SABR slice, as [offset from the forward, vol] points. */
  async smile(slice, row) {
    const smiles = await this.source.smiles(this.overview.market, `${slice.surface}/${slice.slice}`);
    return smiles?.vols[row]?.map((vol, i) => [smiles.offsets[i], vol]) ?? [];
  }

  chosen(id, options, preferred) {
    return [this.picks.get(id), preferred].find(option => options.includes(option)) ?? options[0];
  }

  pick(choices) {
    Object.entries(choices).forEach(([id, choice]) => this.picks.set(id, choice));
    this.onPick();
  }
}
