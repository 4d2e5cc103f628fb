<script lang="ts">
  import { LOG_ACTIONS, type ProjectLogEntry } from '../../core/model/project-log.ts';
  import { formatCount, NO_VALUE } from '../../core/text/numbers.ts';
  import { formatMoment } from '../../core/text/times.ts';
  import { call } from '../base/api.ts';
  import { Loaded } from '../base/loaded.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';

  const MOST_SHOWN = 300;

  const { onclose }: { onclose: () => void } = $props();

  const log = new Loaded<ProjectLogEntry[]>();
  const submission = new Submission();
  let search = $state('');
  const found = $derived(
    (log.value ?? [])
      .filter(({ action, author, account, studyName, pseudonym, details }) =>
        [LOG_ACTIONS[action], author, account, studyName, pseudonym, details]
          .join(' ')
          .toLowerCase()
          .includes(search.toLowerCase()),
      )
      .reverse(),
  );

  void log.load(() => call('log.list', {}));

  async function save(): Promise<void> {
    await submission.run(() => call('log.export'));
    await log.retry();
  }
</script>

<Dialog title="Project log" size="full" {onclose}>
  <div class="stack grow">
    <div class="row">
      <p class="muted grow" role="status">
        {found.length > MOST_SHOWN ? `The latest ${MOST_SHOWN} of ` : ''}{formatCount(
          found.length,
          'entry',
          'entries',
        )}. Nothing here can be undone or removed. Each study’s edits are in its own History.
      </p>
      <input type="search" aria-label="Search the log" placeholder="Search" bind:value={search} />
    </div>
    <ProblemNotice problem={submission.problem ?? log.problem} />
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="table-card" role="region" aria-label="Entries" tabindex="0">
      <table aria-label="Project log">
        <thead>
          <tr>
            {#each ['When', 'Who', 'Account', 'What', 'Study', 'Details'] as title (title)}<th scope="col">
                {title}
              </th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each found.slice(0, MOST_SHOWN) as { id, at, author, account, action, studyName, pseudonym, details } (id)}
            <tr>
              <td class="figures">{formatMoment(at)}</td>
              <td><bdi>{author || NO_VALUE}</bdi></td>
              <td><bdi>{account || NO_VALUE}</bdi></td>
              <td>{LOG_ACTIONS[action]}</td>
              <td class="wraps"><bdi>{studyName || pseudonym || NO_VALUE}</bdi></td>
              <td class="wraps muted"><bdi>{details}</bdi></td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  </div>
  {#snippet aside()}<button type="button" disabled={submission.busy} onclick={save}>Export the log…</button>{/snippet}
  {#snippet action()}<button type="button" class="primary" onclick={onclose}>Done</button>{/snippet}
</Dialog>

<style>
  .stack {
    min-height: 0;
    padding: var(--space-4) var(--space-5);
  }

  td {
    vertical-align: top;
    white-space: nowrap;
  }

  .wraps {
    min-width: 150px;
    white-space: normal;
  }
</style>
