// A buyer's small files. BK-10, BK-20 and BK-30 sell 10, 20 and 5 a week, up to the week of 2026-12-14.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const pathOf = (name) => fileURLToPath(new URL(`../data/catalogue-files/${name}`, import.meta.url));
export const bytesOf = (name) => readFileSync(pathOf(name));

/** The Monday after the last week of the sales. */
export const TODAY = "2026-12-21";
