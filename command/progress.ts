const BAR_WIDTH = 24;
/** In a log, a long step gets a line this often. */
const LINE_EVERY_MS = 10_000;

export type Stream = Pick<NodeJS.WriteStream, 'write'> &
  Partial<Pick<NodeJS.WriteStream, 'isTTY' | 'columns'>>;

/** Names and labels come from files, and must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

/** A bar on a terminal, and lines in a log. */
export class Progress {
  private step = '';
  private writtenMs = 0;

  constructor(private readonly stream: Stream) {}

  show(step: string, fraction: number): void {
    const percent = `${Math.floor(100 * fraction)}%`;
    if (this.stream.isTTY) {
      const bar = '#'.repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '-');
      const line = printable(`[${bar}] ${percent.padStart(4)} ${step}`);
      this.stream.write(`\r${line.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
    } else if (step !== this.step || Date.now() - this.writtenMs > LINE_EVERY_MS) {
      this.say(step === this.step ? `${step}: ${percent}` : step);
    }
    this.step = step;
  }

  /** A line that stays. */
  say(text: string): void {
    this.clear();
    this.stream.write(`${printable(text)}\n`);
    this.writtenMs = Date.now();
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write('\r\x1b[K');
  }
}
