/** From `startMs` up to, but without, `endMs`. */
export interface TimeSpan {
  startMs: number;
  endMs: number;
}

/** In order of time, with those that touch made one and the empty ones left out. */
export function mergeSpans(spans: TimeSpan[]): TimeSpan[] {
  const merged: TimeSpan[] = [];
  for (const { startMs, endMs } of [...spans].sort((a, b) => a.startMs - b.startMs)) {
    const last = merged.at(-1);
    if (endMs <= startMs) continue;
    if (last && startMs <= last.endMs) last.endMs = Math.max(last.endMs, endMs);
    else merged.push({ startMs, endMs });
  }
  return merged;
}

/** Cuts a span into pieces no longer than `lengthMs`, one starting every `everyMs`. */
export function splitSpan({ startMs, endMs }: TimeSpan, lengthMs: number, everyMs = lengthMs): TimeSpan[] {
  return Array.from({ length: Math.ceil((endMs - startMs) / everyMs) }, (_, i) => ({
    startMs: startMs + i * everyMs,
    endMs: Math.min(endMs, startMs + i * everyMs + Math.min(lengthMs, everyMs)),
  }));
}
