import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { FileReport } from '../../store/file-record';
import { formatCountOf, LightElement, notice, RouteWatcher, viewHref, type NoticeKind } from '../kit';
import { FAULT_EVENT } from '../kit/attempt';
import { currentRoute } from '../kit/route';
import { contents } from './contents';
import { intake } from './drops';

const MAX_LISTED = 5;

/** What there is to say of a file beyond its row in the list. */
function remark({ name, status, kind, message, warnings }: FileReport): string[] {
  if (status !== 'ok') return [`${name}: ${message}`];
  if (kind === 'settings') return [`${name}: its settings are now in the controls. ${warnings.join(' ')}`];
  return kind === 'tuning' || kind === 'workspace'
    ? [`${name}: ${message ?? `the ${kind} was imported.`}`]
    : [];
}

function dismissible(kind: NoticeKind, content: unknown, dismiss: () => void): TemplateResult {
  return notice(
    kind,
    html`<div>${content}</div>
      <button class="small quiet" @click=${dismiss}>Dismiss</button>`,
  );
}

function renderIntake(reports: FileReport[]): TemplateResult | typeof nothing {
  if (reports.length === 0) return nothing;
  const read = reports.filter(({ status }) => status === 'ok').length;
  const remarks = reports.flatMap(remark);
  if (remarks.length === 0 && !['', 'files'].includes(currentRoute().view)) return nothing;
  const more = remarks.length - MAX_LISTED;
  const content = html`
    <span role="status">Read ${read} of ${formatCountOf(reports.length, 'file')}.</span>
    <ul>
      ${remarks.slice(0, MAX_LISTED).map((text) => html`<li>${text}</li>`)}
      ${more > 0 ? html`<li><a href=${viewHref('files')}>${more} more</a></li>` : nothing}
    </ul>
  `;
  return dismissible(read < reports.length ? 'warning' : 'info', content, () =>
    intake.update({ reports: [] }),
  );
}

/** Messages that belong to no one view. */
@customElement('tp-messages')
export class Messages extends LightElement {
  @state() private failure = '';

  constructor() {
    super();
    new RouteWatcher(this);
    contents.watch(this);
    intake.watch(this);
    addEventListener(FAULT_EVENT, (event) => {
      this.failure = (event as CustomEvent<string>).detail;
      scrollTo({ top: 0 });
    });
  }

  override render(): TemplateResult {
    const { fault } = contents.value;
    return html`
      ${fault && notice('error', fault)}
      ${this.failure && this.failure !== fault ? dismissible('error', this.failure, () => (this.failure = '')) : nothing}
      ${renderIntake(intake.value.reports.flatMap((report) => (report.members?.length ? report.members : report)))}
    `;
  }
}
