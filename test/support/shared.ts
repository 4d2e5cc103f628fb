import { existsSync } from 'node:fs';
import path from 'node:path';

export const projectRoot = path.resolve(import.meta.dirname, '../..');

/** A file among the real recordings, which have their own licences and so lie beside the checkout. */
export const sharedData = (...parts: string[]) => path.join(projectRoot, '../shared/data', ...parts);

/** For `describe.skipIf`. Where `.ci/run` found the recordings it sets REQUIRE_SHARED, so that nothing skips there. */
export const lacksSharedData = !existsSync(sharedData()) && !process.env.REQUIRE_SHARED;
