<script lang="ts">
  const { size }: { size: number } = $props();
</script>

<svg width={size} height={size} viewBox="0 0 32 32" aria-hidden="true">
  <rect width="32" height="32" rx="7" />
  <path
    d="M4 16h2c1.2 0 1-3 2.2-3s1 8 2.6 8 1-13 2.7-13 1.2 16 2.9 16 1.2-14 2.8-14 1 10 2.5 10 1.1-6 2.3-6 .8 2 2 2h2"
  />
</svg>

<style>
  svg {
    flex: none;
  }

  rect {
    fill: #153a70;
  }

  path {
    fill: none;
    stroke: #ffffff;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.5;
  }
</style>
