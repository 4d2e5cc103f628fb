<script lang="ts">
  import { COHORT_FORMATS } from '../../core/report/export-formats.ts';
  import { call } from '../base/api.ts';
  import Dialog from '../design/Dialog.svelte';
  import DisclosureChoice from '../report/DisclosureChoice.svelte';
  import { exporting } from '../report/exporting.svelte.ts';

  const FORMATS = ['csv', 'wide', 'xlsx'] as const;

  const { onclose }: { onclose: () => void } = $props();
  let format = $state<(typeof FORMATS)[number]>('csv');
  let disclosure = $state({ anonymous: false, freeColumns: false });

  function save(): void {
    const request = { format, ...disclosure };
    onclose();
    void exporting.save(() => call('cohort.export', request));
  }
</script>

<Dialog title="Export a table" {onclose} onsubmit={save}>
  <fieldset class="field">
    <legend>Table</legend>
    <div>
      {#each FORMATS as value (value)}
        <label class="choice"><input type="radio" {value} bind:group={format} />{COHORT_FORMATS[value].title}</label>
      {/each}
    </div>
  </fieldset>
  <DisclosureChoice bind:disclosure />
  {#snippet action()}<button class="primary">Save…</button>{/snippet}
</Dialog>
