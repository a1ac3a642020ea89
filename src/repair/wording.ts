export { show } from "../validation/messages.js";
