import { answerRequests } from '../../engines/worker-client.js';
import { finishSheet } from './finish-sheet.js';

answerRequests(finishSheet);
