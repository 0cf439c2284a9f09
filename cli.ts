#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { main } from "./local/cli/program";

const { version } = JSON.parse(readFileSync(join(__dirname, "..", "package.json"), "utf8")) as { version: string };
void main(process.argv, version);
