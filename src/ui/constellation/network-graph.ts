import { html, svg, type TemplateResult } from 'lit';
import {
  routeText,
  sensorsOf,
  shortLabel,
  type Constellation,
} from '../../science/analysis/network/constellation';
import { formatCount } from '../kit';

const [WIDTH, HEIGHT] = [560, 270];
const RADII = { x: 205, y: 95 };
/** Off the middle, where two links across the ring would cross. */
const COUNT_AT = 0.4;

interface Edge {
  ends: [string, string];
  isByState: boolean;
  isOpen: boolean;
  kept: number;
}

const pairKey = (a: string, b: string): string => JSON.stringify([a, b].sort());

/** One for each pair, over all periods. It is by state only if the two never met. */
function edgesOf({ links, loops }: Constellation): Edge[] {
  const open = new Set<string>();
  for (const { routes } of loops.filter(({ channels }) => channels.some(({ standsOut }) => standsOut))) {
    const [first, second] = routes.map((route) =>
      route.slice(1).map((label, at) => pairKey(route[at], label)),
    );
    // The stretch that both routes share is no part of the loop.
    for (const key of [...first, ...second]) if (first.includes(key) !== second.includes(key)) open.add(key);
  }
  const edges = new Map<string, Edge>();
  const met = links.filter(({ matching }) => matching !== 'state');
  for (const { reference, target, matching, kept } of [
    ...met,
    ...links.filter((link) => !met.includes(link)),
  ]) {
    const key = pairKey(reference, target);
    const known = edges.get(key) ?? {
      ends: [reference, target],
      isByState: true,
      isOpen: open.has(key),
      kept: 0,
    };
    if (matching !== 'state' || known.isByState)
      edges.set(key, { ...known, isByState: matching === 'state', kept: known.kept + kept });
  }
  return [...edges.values()];
}

/** The sensors on a ring, with the reference at the left. */
export function networkGraph(constellation: Constellation): TemplateResult {
  const linked = sensorsOf(constellation.links);
  const labels = [...new Set([constellation.reference, ...linked, ...constellation.targets])];
  const short = (label: string): string => shortLabel(label, labels);
  const place = (label: string): { x: number; y: number } => {
    const angle = (2 * Math.PI * labels.indexOf(label)) / labels.length;
    return { x: WIDTH / 2 - RADII.x * Math.cos(angle), y: HEIGHT / 2 - RADII.y * Math.sin(angle) };
  };
  const edges = edgesOf(constellation);
  const lines = edges.map(({ ends, isByState, isOpen }) => {
    const [a, b] = ends.map(place);
    return svg`<line class="${isByState ? 'state' : ''} ${isOpen ? 'open' : ''}" x1=${a.x} y1=${a.y} x2=${b.x} y2=${b.y}></line>`;
  });
  const counts = edges.map(({ ends, kept }) => {
    const [a, b] = ends.map(place);
    return svg`<text class="count" x=${a.x + COUNT_AT * (b.x - a.x)} y=${a.y + COUNT_AT * (b.y - a.y) + 4}>${formatCount(kept)}</text>`;
  });
  const nodes = labels.map((label, at) => {
    const { x, y } = place(label);
    const kind = at === 0 ? 'reference' : linked.includes(label) ? '' : 'unreached';
    return svg`<circle class=${kind} cx=${x} cy=${y} r="9"><title>${label}</title></circle>
      <text x=${x} y=${y < HEIGHT / 2 - 1 ? y - 16 : y + 26}>${short(label)}</text>`;
  });
  const spoken = edges.map(
    ({ ends, isByState }) => routeText(ends.map(short)) + (isByState ? ' by state' : ''),
  );
  return html`<section class="card">
    <div class="figure-head"><span class="figure-title">The network</span></div>
    <svg
      class="network"
      viewBox="0 0 ${WIDTH} ${HEIGHT}"
      role="img"
      aria-label="The network: ${spoken.join('; ')}"
    >
      ${lines}${counts}${nodes}
    </svg>
    <p class="figure-note">
      The filled dot is the reference. A solid line joins sensors that meet, and a dashed one those compared
      by state; each shows its kept boxes. Thick red lines form a loop that does not close.
    </p>
  </section>`;
}
