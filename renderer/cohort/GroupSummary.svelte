<!-- @component Each group's size, median and quartiles. -->
<script lang="ts">
  import { titleMeasure } from '../../core/measures/measure.ts';
  import { TRAITS } from '../../core/measures/table.ts';
  import { summariseGroups, type CohortFilter } from '../../core/report/cohort.ts';
  import { formatNumber, NO_VALUE } from '../../core/text/numbers.ts';
  import { setColour } from '../design/theme.svelte.ts';
  import { describePool, type Night } from './cohort-rows.ts';

  const { nights, filter, groups }: { nights: Night[]; filter: CohortFilter; groups: string[] } = $props();
  const { pool, summaries } = $derived(summariseGroups(nights, filter));
  const unnamed = $derived(groups.length > 0 ? 'No group' : 'All');
</script>

{#if summaries.length > 0}
  <div class="table-card">
    <table aria-label="Groups">
      <thead>
        <tr>
          <th>Group</th>
          <th class="number">Patients</th>
          {#each TRAITS as measure (measure.key)}<th class="number">{titleMeasure(measure)}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each summaries as { group, patients, quartiles } (group)}
          <tr>
            <th scope="row">
              {#if group !== null}<span class="dot" style:background={setColour(groups.indexOf(group))}></span>{/if}
              {group ?? unnamed}
            </th>
            <td class="number">{patients}</td>
            {#each TRAITS as { key, decimals }, i (key)}
              {@const [low, median, high] = quartiles[i]?.map((value) => formatNumber(value, decimals)) ?? []}
              <td class="number">
                {median ?? NO_VALUE}
                {#if median}<span class="muted">({low}–{high})</span>{/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <small class="muted">{describePool(pool)}</small>
{/if}

<style>
  .table-card {
    flex: none;
  }

  .dot {
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: var(--space-1);
    border-radius: 50%;
  }
</style>
