import { workspaceZip } from '../engine/workspace/workspace-export';
import type { TaskContext } from './context';

export function exportZip({ pixels }: { pixels?: boolean }, context: TaskContext): Promise<Blob> {
  return workspaceZip(pixels, context.progress);
}
