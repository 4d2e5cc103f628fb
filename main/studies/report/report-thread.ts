import { serveTasks } from '../../workers/threads.ts';
import { reportStudy } from './report-study.ts';

serveTasks(reportStudy);
