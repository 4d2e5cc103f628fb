<!-- @component What follows the first page: the sections, and the examples. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import {
    LATER_SECTIONS,
    NO_REPORT_CHOICES,
    SECTION_NAMES,
    type ReportChoices,
    type SectionName,
  } from '../../core/model/report-choices.ts';
  import { listApplicableSections } from '../../core/report/applicable-sections.ts';
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import { attempt } from '../base/messages.svelte.ts';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import ExamplesDialog from './ExamplesDialog.svelte';

  const { study }: { study: OpenStudy } = $props();
  const { id: studyId, saves, record } = untrack(() => study);
  // Ahead of the record, so that a second tick does not undo a first that is still being saved.
  let choices = $state.raw(record.reportChoices ?? NO_REPORT_CHOICES);
  let choosing = $state(false);
  const usual = $derived(app.project?.settings.omittedSections ?? []);
  const omitted = $derived(choices.omittedSections ?? usual);
  const offered = $derived(listApplicableSections(study.resolved));

  function change(changes: Partial<ReportChoices>): void {
    const reportChoices = (choices = { ...choices, ...changes });
    void saves.add(() => call('study.update', { studyId, reportChoices }));
  }

  function toggle(toggled: SectionName): void {
    change({ omittedSections: SECTION_NAMES.filter((name) => omitted.includes(name) !== (name === toggled)) });
  }

  async function makeUsual(): Promise<void> {
    await app.setSettings({ omittedSections: omitted });
    change({ omittedSections: null });
  }
</script>

<fieldset class="field">
  <legend>After the first page</legend>
  <div>
    {#each offered as name (name)}
      <div class="row">
        <label class="choice grow">
          <input type="checkbox" checked={!omitted.includes(name)} onchange={() => toggle(name)} />{LATER_SECTIONS[
            name
          ]}
        </label>
        {#if name === 'examples' && !omitted.includes(name)}
          <button class="link" aria-label="Choose the examples…" onclick={() => (choosing = true)}>Choose…</button>
        {/if}
      </div>
    {/each}
  </div>
  {#if omitted.includes('quality')}<small> Data quality is always printed if there are warnings. </small>{/if}
  {#if String(omitted) !== String(usual)}
    <div><button class="link" onclick={() => attempt(makeUsual)}>Make this the project’s default</button></div>
  {/if}
</fieldset>

{#if choosing}
  <ExamplesDialog
    {study}
    examples={choices.examples}
    onchoose={(examples) => change({ examples })}
    onclose={() => (choosing = false)}
  />
{/if}
