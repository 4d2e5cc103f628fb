import type { ChosenFile } from '../../core/contract/project.ts';
import type { ReturnPreview } from '../../core/contract/scorers.ts';
import { toProblem, type Problem } from '../../core/model/input-error.ts';
import type { Scorer } from '../../core/model/scorer.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import { OpenStudy } from '../study/open-study.svelte.ts';
import { app } from '../base/application.svelte.ts';
import { messages } from '../base/messages.svelte.ts';

export type StudyTab = 'review' | 'comparison' | 'report';
export type Screen = 'studies' | 'patients' | 'cohort' | StudyTab;

type OpenDialog =
  | { kind: 'detect' | 'export' | 'move'; studyIds: number[] }
  | { kind: 'details'; studyId: number }
  | { kind: 'merge'; patientId: number | null }
  | { kind: 'send'; study: ResolvedStudy }
  | { kind: 'bringBack'; studyId: number; preview: ReturnPreview & { file: ChosenFile }; scorers: Scorer[] }
  | { kind: 'settings' | 'who' | 'backups' | 'rescue' | 'bin' | 'log' }
  | { kind: 'calibration' }
  | { kind: 'keys' };

/** Where the user is. The open study stays open while they look at the studies or the cohort. */
class Navigation {
  studyId = $state<number | null>(null);
  /** Null while it loads, and if that failed. */
  study = $state.raw<OpenStudy | null>(null);
  failure = $state.raw<Problem | null>(null);
  dialog = $state.raw<OpenDialog | null>(null);
  /** The studies that are ticked in the list. */
  ticked = $state.raw<number[]>([]);

  /** A night of the patient whose page was chosen. Unlike a patient, it outlives a merge. */
  patientStudyId = $state<number | null>(null);

  #screen = $state<Screen>('studies');
  #loads = 0;

  get screen(): Screen {
    return this.#screen;
  }

  /** True while one of the open study's tabs is on screen. */
  get onStudy(): boolean {
    return isStudyTab(this.screen);
  }

  /** Blind scoring shuts every screen that could give away what the detector or another scorer found. */
  hides(screen: Screen): boolean {
    return this.study?.blindSet !== undefined && screen !== 'review' && screen !== 'studies';
  }

  /** A study's tab can be shown only while a study is open. */
  show(screen: Screen): void {
    if (!this.hides(screen) && (this.studyId !== null || !isStudyTab(screen))) this.#screen = screen;
  }

  async openStudy(studyId: number, tab: StudyTab = 'review'): Promise<void> {
    if (this.study?.id === studyId) return this.show(tab);
    if (!(await this.#mayLeaveStudy())) return;
    // What was said of the project alone stays when its first study opens.
    const leaving = this.studyId;
    messages.clear((message) => ![studyId, null].includes(message.studyId ?? leaving));
    this.dropStudy();
    const load = this.#loads;
    this.studyId = this.patientStudyId = studyId;
    this.#screen = tab;
    try {
      const study = await OpenStudy.open(studyId);
      if (load !== this.#loads) return study.close();
      this.study = study;
      if (this.hides(this.#screen)) this.#screen = 'review';
      rememberStudy(studyId);
    } catch (error) {
      if (load === this.#loads) this.failure = toProblem(error);
    }
  }

  showPatientOf(studyId: number): void {
    this.patientStudyId = studyId;
    this.show('patients');
  }

  async closeStudy(): Promise<void> {
    if (!(await this.#mayLeaveStudy())) return;
    messages.clear();
    this.dropStudy();
    rememberStudy(null);
  }

  /** Closes the study without asking, for when it or its project is gone. */
  dropStudy(): void {
    this.#loads++;
    this.study?.close();
    this.study = this.studyId = this.failure = null;
    if (isStudyTab(this.#screen)) this.#screen = 'studies';
  }

  reset(): void {
    this.dropStudy();
    this.#screen = 'studies';
    this.dialog = null;
    this.ticked = [];
    this.patientStudyId = null;
  }

  async #mayLeaveStudy(): Promise<boolean> {
    if (!this.study?.saves.failure) return true;
    return messages.confirm({
      title: 'Leave without saving?',
      text: `Your latest changes to ${this.study.record.name} are not saved. ${this.study.saves.failure}`,
      action: 'Discard the changes',
      danger: true,
    });
  }

  /** Detection is for the study on screen, or else for the ticked studies, or else for all. */
  askToDetect(): void {
    const all = (app.studies ?? []).map(({ id }) => id);
    const ticked = this.screen === 'studies' ? all.filter((id) => this.ticked.includes(id)) : [];
    const onScreen = this.studyId !== null && this.onStudy ? [this.studyId] : [];
    const studyIds = [onScreen, ticked, all].find((ids) => ids.length > 0);
    if (studyIds) this.dialog = { kind: 'detect', studyIds };
  }
}

export const navigation = new Navigation();

function isStudyTab(screen: Screen): screen is StudyTab {
  return screen !== 'studies' && screen !== 'patients' && screen !== 'cohort';
}

function rememberStudy(lastStudyId: number | null): void {
  if (app.project?.settings.lastStudyId === lastStudyId) return;
  // Not worth a message: whatever stops this write will be reported with the next edit.
  app.setSettings({ lastStudyId }).catch(() => undefined);
}
