import type { ListView } from './study-list.ts';

/** Outlives the screen, so that the list is as the user left it when they come back from a study. */
export const listView = $state<ListView>({ search: '', state: null, sort: { key: 'name', descending: false } });
