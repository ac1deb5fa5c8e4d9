import type { FileRecord, FileReport } from '../../store/file-record';

/** Warns of the inputs that a settings file names and the workspace lacks. Only at the end of a drop is that known. */
export function withAbsentInputs(report: FileReport, records: FileRecord[]): FileReport {
  if (report.members)
    return { ...report, members: report.members.map((member) => withAbsentInputs(member, records)) };
  const absent =
    report.inputs?.filter((input) => !records.some(({ sha256 }) => sha256 === input.sha256)) ?? [];
  if (absent.length === 0) return report;
  const warning = `To repeat the run exactly, these files must be here too: ${absent.map(({ name }) => name).join(', ')}.`;
  return { ...report, warnings: [...report.warnings, warning] };
}
