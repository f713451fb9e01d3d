import { serveJob } from "../workers/job";
import { importLog } from "./import";

void serveJob(importLog);
