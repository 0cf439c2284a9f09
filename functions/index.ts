// What the Functions runtime loads.
import { jsonLog } from "../shared/log";
import { createServices } from "../shared/services";
import { loadSettings } from "../shared/settings";
import { registerApp } from "./app";
import { watchConnections } from "./http/streaming";

watchConnections();
registerApp(
  createServices({ settings: loadSettings(process.env), log: jsonLog((line, level) => console[level](line)) }),
);
