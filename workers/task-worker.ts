import { expose } from 'comlink';
import { runTask } from '../src/pipeline/run-task';
import { selectWorkspace } from '../src/store/database';

selectWorkspace(self.name);
expose(runTask);
