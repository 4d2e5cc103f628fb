<!-- @component The first rows of a table, under what each column is taken for. -->
<script lang="ts">
  import type { LayoutPreview } from '../../core/formats/preview.ts';
  import {
    COLUMN_ROLES,
    TIME_UNITS,
    type ColumnChoice,
    type ColumnRole,
    type TimeUnit,
  } from '../../core/model/read-options.ts';

  const ROLES: Record<ColumnRole, string> = {
    onset: 'Start',
    duration: 'Duration',
    end: 'End',
    epoch: 'Epoch number',
    date: 'Date',
    stage: 'Stage',
    label: 'Label',
    channel: 'Channel',
    rater: 'Scorer',
    verdict: 'Accepted or not',
    ignore: 'Not used',
  };
  const UNITS: Record<TimeUnit, string> = {
    s: 'seconds',
    ms: 'milliseconds',
    min: 'minutes',
    h: 'hours',
    epochs: 'epochs',
    samples: 'samples',
  };
  const TIMES: (ColumnRole | null)[] = ['onset', 'duration', 'end'];
  const MOST_ROWS = 6;

  interface Props {
    table: Pick<LayoutPreview, 'columns' | 'rows'>;
    chosen: ColumnChoice[];
    onchange: (columns: ColumnChoice[]) => void;
  }

  const { table, chosen, onchange }: Props = $props();

  /** Only one column can have a role, so the column that had it loses it. */
  function choose(index: number, role: ColumnRole, unit?: TimeUnit): void {
    const column = String(index + 1);
    const others = chosen.filter((choice) => choice.column !== column && (role === 'ignore' || choice.role !== role));
    onchange([...others, { role, column, ...(unit && { unit }) }]);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a wide table is scrolled with the keys) -->
<div class="table-card" role="region" aria-label="The first rows of the file" tabindex="0">
  <table>
    <thead>
      <tr>
        {#each table.columns as { name, role, unit }, index (index)}
          <th scope="col">
            <div class="stack">
              <span class="truncate" title={name}>{name || `Column ${index + 1}`}</span>
              <select
                aria-label="Column {index + 1} holds"
                bind:value={() => role ?? 'ignore', (value) => choose(index, value)}
              >
                {#each COLUMN_ROLES as value (value)}<option {value}>{ROLES[value]}</option>{/each}
              </select>
              {#if role && TIMES.includes(role)}
                <select
                  aria-label="Unit of column {index + 1}"
                  bind:value={() => unit ?? '', (value) => choose(index, role, value || undefined)}
                >
                  <option value="">as written</option>
                  {#each TIME_UNITS as value (value)}<option {value}>in {UNITS[value]}</option>{/each}
                </select>
              {/if}
            </div>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows.slice(0, MOST_ROWS) as cells, row (row)}
        <tr>
          {#each table.columns as { role }, index (index)}
            <td class={{ muted: !role || role === 'ignore' }}>{cells[index] ?? ''}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .table-card {
    flex: none;
    border-radius: var(--radius);
  }

  table {
    width: auto;
  }

  th {
    position: static;
    padding: 6px var(--space-2);
    vertical-align: top;
  }

  .stack {
    gap: var(--space-1);
    width: 132px;
  }

  td {
    max-width: 148px;
    padding: 1px var(--space-2);
    overflow: hidden;
    border: 0;
    font: var(--text-xs) / 1.5 var(--font-mono);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
