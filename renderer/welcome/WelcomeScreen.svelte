<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Component } from 'svelte';
  import { app } from '../base/application.svelte.ts';
  import { projectName, projects } from '../base/projects.svelte.ts';
  import Logo from '../design/Logo.svelte';
  import { navigation } from '../navigation/navigation.svelte.ts';
</script>

{#snippet start(Icon: Component, title: string, text: string, run: () => unknown)}
  <button class="card start" disabled={projects.sample !== null} onclick={() => run()}>
    <span class="emblem"><Icon /></span>
    <strong>{title}</strong>
    <span class="muted">{text}</span>
  </button>
{/snippet}

<main>
  <div class="content">
    <div class="row brand">
      <Logo size={52} />
      <div>
        <h1>Spindlescope</h1>
        <p class="muted">Find, review, compare and report sleep spindles in overnight EEG.</p>
      </div>
    </div>

    <div class="starts">
      {@render start(Plus, 'New project', 'One file that holds your recordings and reviews.', projects.create)}
      {@render start(FolderOpen, 'Open project', 'Carry on where you or a colleague left off.', projects.open)}
      {@render start(
        Activity,
        'Open the sample',
        'Try it all on a simulated night, with its spindles found.',
        projects.openSample,
      )}
    </div>

    {#if app.recent.length > 0}
      <section class="stack" aria-labelledby="recent">
        <h2 id="recent">Recent projects</h2>
        <ul class="card plain-list">
          {#each app.recent.slice(0, 6) as file (file.token)}
            <li>
              <button class="quiet" onclick={() => projects.open(file.token)}>
                <span class="truncate name">{projectName(file)}</span>
                <small class="muted truncate grow">{file.folder}</small>
              </button>
            </li>
          {/each}
        </ul>
      </section>
    {/if}

    <p class="muted">
      You can also drop a project, EDF recordings or a folder of them anywhere in this window.
      <button class="link" onclick={() => (navigation.dialog = { kind: 'rescue' })}>
        Rescue a project or a backup…
      </button>
    </p>
  </div>
</main>
<footer class="muted">
  <small>Version {app.version} · Nothing leaves this computer · An aid to review, not a diagnosis</small>
</footer>

<style>
  main {
    display: flex;
    flex: 1;
    padding: var(--space-5);
    overflow: auto;
  }

  .content {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-5);
    width: 720px;
    margin: auto;
  }

  .brand {
    gap: var(--space-4);
    margin-bottom: var(--space-2);
  }

  h1 {
    font-size: 26px;
    line-height: 1.2;
  }

  h2 {
    font-size: var(--text-md);
  }

  .starts {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--space-3);
  }

  .start {
    flex-direction: column;
    align-items: flex-start;
    justify-content: flex-start;
    gap: 2px;
    height: auto;
    font-weight: 400;
    text-align: left;
    white-space: normal;

    &:hover:enabled {
      border-color: var(--accent);
    }

    strong {
      font-size: var(--text-lg);
    }
  }

  .emblem {
    display: flex;
    margin-bottom: var(--space-3);
    padding: var(--space-2);
    border-radius: var(--radius);
    background: var(--accent-soft);
    color: var(--accent);
  }

  section {
    gap: var(--space-2);
  }

  ul {
    padding: var(--space-1);

    button {
      gap: var(--space-4);
      width: 100%;
      height: 32px;
      padding: 0 var(--space-3);
    }

    small {
      font-weight: 400;
      text-align: right;
    }
  }

  .name {
    max-width: 50%;
  }

  footer {
    padding: var(--space-4);
    text-align: center;
  }
</style>
