import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { FileReport } from '../../store/file-record';
import { onChange } from '../../workbench/changes';
import { deletedWorkspace } from './leave-workspace';
import { foldedList, formatCountOf, LightElement, notice, RouteWatcher, type NoticeKind } from '../kit';
import { FAULT_EVENT } from '../kit/attempt';
import { currentRoute, onRouteChange } from '../kit/route';
import { contents } from './contents';
import { intake } from './drops';

/** What there is to say of a file beyond its row in the list. */
function remark({ name, status, kind, message, warnings, restored }: FileReport): string[] {
  if (restored) return [];
  if (status !== 'ok') return [`${name}: ${message}`];
  if (kind === 'settings') return [`${name}: its settings are now in the controls. ${warnings.join(' ')}`];
  return ['tuning', 'workspace', 'mapping', 'sensor'].includes(kind ?? '')
    ? [`${name}: ${message ?? `the ${kind} was imported.`} ${warnings.join(' ')}`]
    : [];
}

function dismissible(kind: NoticeKind, content: unknown, dismiss: () => void): TemplateResult {
  return notice(
    kind,
    html`<div>${content}</div>
      <button class="small quiet" @click=${dismiss}>Dismiss</button>`,
  );
}

function tally(reports: FileReport[]): string {
  const fresh = reports.filter(({ restored }) => !restored);
  const [read, restored] = [
    fresh.filter(({ status }) => status === 'ok').length,
    reports.length - fresh.length,
  ];
  const doubted = fresh.filter(({ status, doubts }) => status === 'ok' && doubts?.length).length;
  return [
    restored > 0 && `Restored ${formatCountOf(restored, 'file')}.`,
    fresh.length > 0 && `Read ${read} of ${formatCountOf(fresh.length, 'file')}.`,
    doubted > 0 && `${doubted} in doubt.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function renderIntake(reports: FileReport[]): TemplateResult | typeof nothing {
  if (reports.length === 0) return nothing;
  const isWell = reports.every(
    ({ status, restored, doubts }) => restored || (status === 'ok' && !doubts?.length),
  );
  const remarks = reports.flatMap(remark);
  if (remarks.length === 0 && !['', 'files'].includes(currentRoute().view)) return nothing;

  const content = html`
    <span role="status">${tally(reports)}</span>
    ${foldedList(remarks)}
  `;
  return dismissible(isWell ? 'info' : 'warning', content, () => intake.update({ reports: [] }));
}

/** Messages that belong to no one view. */
@customElement('tp-messages')
export class Messages extends LightElement {
  @state() private failure = '';
  @state() private deleted = deletedWorkspace;
  private view = currentRoute().view;

  constructor() {
    super();
    new RouteWatcher(this);
    contents.watch(this);
    intake.watch(this);
    addEventListener(FAULT_EVENT, (event) => {
      this.failure = (event as CustomEvent<string>).detail;
      if (this.failure) scrollTo({ top: 0 });
    });
    // A message lasts as long as its cause: the view that it was raised in, and the files as they then were.
    onRouteChange(() => {
      const { view } = currentRoute();
      if (view === this.view) return;
      [this.view, this.failure, this.deleted] = [view, '', null];
      if (view !== 'files') intake.update({ reports: [] });
    });
    onChange('files', () => {
      this.failure = '';
      intake.update({ reports: [] });
    });
  }

  override render(): TemplateResult {
    const { fault } = contents.value;
    return html`
      ${fault && notice('error', fault)}
      ${this.deleted ? dismissible('info', `The workspace ${this.deleted} was deleted. This is the default one.`, () => (this.deleted = null)) : nothing}
      ${this.failure && this.failure !== fault ? dismissible('error', this.failure, () => (this.failure = '')) : nothing}
      ${renderIntake(intake.value.reports.flatMap((report) => (report.members?.length ? report.members : report)))}
    `;
  }
}
