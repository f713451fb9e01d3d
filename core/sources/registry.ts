import { recordOf } from "../form/values";
import { jsonSchema } from "../json";

export const sourceSchema = recordOf(jsonSchema);
