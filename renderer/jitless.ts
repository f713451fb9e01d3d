import { z } from "zod";

// zod tries `new Function` as each schema is made, which the content policy refuses. This must run before any is.
z.config({ jitless: true });
