<!-- @component Which group the first page of each report sets its patient against. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { ReferenceStatus } from '../../core/contract/groups.ts';
  import { formatCount } from '../../core/text/numbers.ts';
  import { call } from '../base/api.ts';
  import { Loaded } from '../base/loaded.svelte.ts';
  import { attempt } from '../base/messages.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import { exporting } from '../report/exporting.svelte.ts';

  const { groups }: { groups: string[] } = $props();
  const status = new Loaded<ReferenceStatus | null>();
  const reference = $derived(status.value);

  $effect(() => {
    void groups;
    void status.load(() => call('reference.status'));
  });

  const change = (request: () => Promise<unknown>) => () => attempt(request).then(status.retry);
  const choices = $derived(
    groups.map((group) => ({ label: `Use “${group}”`, run: change(() => call('reference.choose', { group })) })),
  );
  const others = $derived([
    { label: 'Use one from a file…', run: change(() => call('reference.load')) },
    ...(reference
      ? [
          {
            label: 'Save it to a file…',
            hint: 'No identities',
            run: () => exporting.save(() => call('reference.save')),
          },
          { label: 'Use none', run: change(() => call('reference.choose', { group: null })) },
        ]
      : []),
  ]);
</script>

<Menu align="end" groups={[choices, others].filter((items) => items.length > 0)}>
  <span class="truncate">
    {reference
      ? `Reference: ${reference.name}, ${formatCount(reference.people, 'person', 'people')}`
      : 'Reference group'}
  </span>
  <ChevronDown />
</Menu>

<style>
  span {
    max-width: 260px;
  }
</style>
