<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FileDown from '@lucide/svelte/icons/file-down';
  import type { ReportPreview } from '../../core/contract/reports.ts';
  import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, type ExportFormat } from '../../core/report/export-formats.ts';
  import { warnOfExports } from '../../core/report/label-export.ts';
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import Failure from '../base/Failure.svelte';
  import { Loaded } from '../base/loaded.svelte.ts';
  import { messages } from '../base/messages.svelte.ts';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import Busy from '../design/Busy.svelte';
  import Menu from '../design/Menu.svelte';
  import Notice from '../design/Notice.svelte';
  import Progress from '../design/Progress.svelte';
  import LabelSets from '../study/LabelSets.svelte';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import Comments from './Comments.svelte';
  import Contents from './Contents.svelte';
  import { exporting } from './exporting.svelte.ts';
  import Preview from './Preview.svelte';
  import Signing from './Signing.svelte';

  const { study }: { study: OpenStudy } = $props();

  let version = $state<number>();
  let anonymous = $state(false);
  const request = $derived({ studyId: study.id, version, anonymous });
  const preview = new Loaded<ReportPreview>();
  const draft = $derived(preview.busy || study.saves.waiting > 0 || anonymous ? null : preview.value);

  // `main` adds the letterhead itself, so a change to it must ask again too.
  $effect(() => {
    const [asked] = [request, study.record, app.project, app.preferences];
    void preview.load(() => call('report.preview', asked));
  });

  function save(format: ExportFormat): Promise<void> {
    return exporting.save(async () => {
      // Its turn in the queue comes once the latest comments are on disk.
      await study.saves.add(async () => {});
      const file = await call('report.export', { ...request, format });
      const { info, namedStages: hypnogram } = study.resolved;
      if (file)
        for (const text of warnOfExports({ info, hypnogram }, [format])) messages.show({ tone: 'warning', text });
      return file;
    });
  }

  const items = EXPORT_FORMAT_NAMES.map((format) => ({ label: EXPORT_FORMATS[format].title, run: () => save(format) }));
</script>

<div class="screen">
  <div class="panel">
    <div class="stack choices">
      <!-- What is signed is the named report, so that is the one to be read. -->
      <Signing {study} {draft} onsign={() => (anonymous = false)} bind:version />
      {#if study.resolved.results.length === 0}
        <Notice>
          No spindles have been detected yet.
          <button class="link" onclick={() => navigation.askToDetect()}>Detect spindles…</button>
        </Notice>
      {/if}
      {#if !study.locked && version === undefined}
        <Comments {study} />
        <div class="stack links">
          <button class="link" onclick={() => (navigation.dialog = { kind: 'details', studyId: study.id })}>
            Patient and details…
          </button>
          <button class="link" onclick={() => (navigation.dialog = { kind: 'settings' })}>
            Laboratory, logo and paper…
          </button>
        </div>
        <Contents {study} />
        {#if study.resolved.sets.length > 0}<LabelSets {study} />{/if}
      {/if}
    </div>
    <div class="stack exports">
      <label class="choice">
        <input type="checkbox" bind:checked={anonymous} />Anonymous
      </label>
      {#if anonymous}<small class="muted">No patient, dates, referral or comments.</small>{/if}
      <div class="row">
        <button class="primary" aria-busy={exporting.busy} onclick={() => save('pdf')}>
          <FileDown />{exporting.busy ? 'Exporting…' : 'Export PDF…'}
        </button>
        <Menu groups={[items]}>All formats<ChevronDown /></Menu>
      </div>
    </div>
  </div>

  <section aria-label="Preview" aria-busy={preview.busy}>
    {#if preview.problem}
      <Failure title="The report cannot be drawn" problem={preview.problem} retry={preview.retry} />
    {:else if preview.value}
      <Preview html={preview.value.html} />
      {#if preview.busy}<div class="updating"><Progress label="Updating the report" /></div>{/if}
    {:else}
      <Busy label="Drawing the report…" />
    {/if}
  </section>
</div>

<style>
  .screen {
    display: grid;
    grid-template: minmax(0, 1fr) / 300px minmax(0, 1fr);
  }

  .panel {
    display: flex;
    flex-direction: column;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }

  .choices {
    flex: 1;
    gap: var(--space-4);
    padding: var(--space-4);
    overflow: auto;
  }

  .links {
    align-items: flex-start;
    gap: 6px;
  }

  .exports {
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--border);

    .primary {
      flex: 1;
    }
  }

  section {
    position: relative;
  }

  .updating {
    position: absolute;
    inset: 0 0 auto;
  }
</style>
