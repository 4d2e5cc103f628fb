export type StudyTab = 'review' | 'comparison' | 'report';
export type Screen = 'studies' | 'cohort' | StudyTab;

export type OpenDialog =
  | { kind: 'detect'; studyIds: number[] }
  | { kind: 'attach'; studyId: number }
  | { kind: 'details'; studyId: number }
  | { kind: 'settings' };

/** Where the user is. The open study stays open while they look at the studies or the cohort. */
class Navigation {
  screen = $state<Screen>('studies');
  studyId = $state<number | null>(null);
  dialog = $state.raw<OpenDialog | null>(null);

  /** A study's tab can be shown only while a study is open. */
  show(screen: Screen): void {
    if (this.studyId !== null || screen === 'studies' || screen === 'cohort') this.screen = screen;
  }

  openStudy(studyId: number, tab: StudyTab = 'review'): void {
    this.studyId = studyId;
    this.screen = tab;
  }

  closeStudy(): void {
    this.studyId = null;
    if (this.screen !== 'cohort') this.screen = 'studies';
  }
}

export const navigation = new Navigation();
