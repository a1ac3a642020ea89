// This file is CommonJS, because only `require` loads a module both late and synchronously, in a
// way that bundlers follow too. The build copies it as it is.
module.exports = () => require("re2js");
