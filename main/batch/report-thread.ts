import { serveTasks } from '../jobs/threads.ts';
import { reportStudy } from './report-study.ts';

serveTasks(reportStudy);
