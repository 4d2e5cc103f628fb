<script lang="ts">
  import Chart from '../design/Chart.svelte';
  import type { PlotConfig } from '../design/charts.ts';
  import type { Palette } from '../design/theme.svelte.ts';

  interface Props {
    title: string;
    caption: string;
    config: (colours: Palette) => PlotConfig;
  }

  const { title, caption, config }: Props = $props();
</script>

<section class="card grow">
  <h2>{title}</h2>
  <p class="muted"><small>{caption}</small></p>
  <Chart label="{title}. {caption} The table below has the figures." {config} height={220} />
</section>

<style>
  section {
    flex-basis: 0;
    align-self: stretch;
    padding: var(--space-3) var(--space-4) var(--space-2);
  }

  h2 {
    font-size: var(--text-md);
  }

  p {
    margin-bottom: var(--space-2);
  }
</style>
