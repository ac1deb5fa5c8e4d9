import type { Run } from '../../../science/calibration/run';
import { markup, type Markup } from './markup';

const STYLE = markup`
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; font: 13px/1.45 system-ui, sans-serif; color: #1c2128; }
h1, td, li { overflow-wrap: anywhere; }
h2 { margin-top: 2rem; border-bottom: 1px solid #999; }
h2, h3 { break-after: avoid; }
table { margin: 0.7rem 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.6rem; border-bottom: 1px solid #ddd; text-align: left; }
td:first-child { overflow-wrap: normal; }
figure { margin: 0; }
figcaption { color: #555; }
tr, figure, section { break-inside: avoid; }
.charts { display: grid; grid-template-columns: repeat(3, 1fr); gap: 0.6rem; }
.notice { padding: 0.4rem 0.8rem; border-left: 4px solid #b36b00; background: #fff6e5; }
.settings { columns: 3; padding: 0; list-style: none; }
@page { margin: 15mm; }
@media print { body { margin: 0; font-size: 9pt; } }
`;

/** One HTML file with no script and nothing to fetch. */
export function reportPage(title: string, body: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${body}</body>
</html>
`.html;
}

export function noticesOf({ simulated, warnings }: Pick<Run, 'simulated' | 'warnings'>): Markup[] {
  const notices = [
    ...(simulated ? ['Simulated data. This is not an on-orbit calibration.'] : []),
    ...warnings,
  ];
  return notices.map((text) => markup`<p class="notice">${text}</p>`);
}
