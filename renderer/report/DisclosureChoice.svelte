<!-- @component Whether a table of many studies is anonymous, and if so whether it keeps the free columns. -->
<script lang="ts">
  import { listFreeColumns } from '../../core/model/covariates.ts';
  import type { Disclosure } from '../../core/report/patient-nights.ts';
  import { formatList } from '../../core/text/lists.ts';
  import { call } from '../base/api.ts';
  import { Loaded } from '../base/loaded.svelte.ts';

  let { disclosure = $bindable() }: { disclosure: Required<Disclosure> } = $props();
  const free = new Loaded<string[]>();
  void free.load(async () => listFreeColumns(await call('covariates.list')));
</script>

<div>
  <label class="choice"><input type="checkbox" bind:checked={disclosure.anonymous} />Anonymous</label>
  <p class="muted"><small>No names, IDs, dates or comments. Ages are in whole years, up to 90.</small></p>
  {#if disclosure.anonymous && free.value?.length}
    <label class="choice"><input type="checkbox" bind:checked={disclosure.freeColumns} />Keep your own columns</label>
    <p class="muted">
      <small>Only if {formatList(free.value.map((name) => `“${name}”`))} cannot identify anyone.</small>
    </p>
  {/if}
</div>

<style>
  p {
    margin: 0 0 var(--space-2) 22px;
    line-height: 1.3;
  }
</style>
