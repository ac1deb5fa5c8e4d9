import { html, type TemplateResult } from 'lit';
import { askForValues } from '../kit/dialog';
import { readLocalSetting, writeLocalSetting } from '../kit/local-setting';

export interface FigureSize {
  widthMm: number;
  heightMm: number;
  /** Of a PNG. */
  dpi: number;
}

const KEY = 'figure-size';
/** The width of two columns in most journals. */
const USUAL: FigureSize = { widthMm: 180, heightMm: 120, dpi: 300 };
const FIELDS = {
  widthMm: { label: 'Width (mm)', min: 80, max: 400 },
  heightMm: { label: 'Height (mm)', min: 70, max: 400 },
  dpi: { label: 'PNG resolution (dpi)', min: 72, max: 600 },
};
const NAMES = Object.keys(FIELDS) as (keyof FigureSize)[];

/** The size that the user last chose, for every chart. */
export function figureSize(): FigureSize {
  const saved = new URLSearchParams(readLocalSetting(KEY));
  const size = { ...USUAL };
  for (const name of NAMES) {
    const value = Number(saved.get(name));
    if (value >= FIELDS[name].min && value <= FIELDS[name].max) size[name] = value;
  }
  return size;
}

export async function askForFigureSize(): Promise<void> {
  const size = figureSize();
  const field = (name: keyof FigureSize): TemplateResult =>
    html`<label class="stack tight"
      >${FIELDS[name].label}<input
        type="number"
        name=${name}
        required
        min=${FIELDS[name].min}
        max=${FIELDS[name].max}
        value=${size[name]}
    /></label>`;
  const request = {
    title: 'Size of saved figures',
    message:
      'It holds for every chart. One column of a journal is about 90 mm wide, and two are about 180 mm.',
    action: 'Use this size',
  };
  const values = await askForValues(request, html`<div class="fields">${NAMES.map(field)}</div>`);
  if (values) writeLocalSetting(KEY, NAMES.map((name) => `${name}=${values.get(name)}`).join('&'));
}
