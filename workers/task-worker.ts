import { expose } from 'comlink';
import { connect, runTask } from '../src/pipeline/run-task';
import { selectWorkspace } from '../src/store/database';

selectWorkspace(self.name);
expose({ connect, runTask });
