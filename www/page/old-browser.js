// Tells a browser that cannot run the page so. Written in syntax that any browser reads.

(function () {
  const app = document.getElementById("app");
  const hasStyles = window.CSS && CSS.supports("color", "light-dark(red, red)") && CSS.supports("selector(&:has(a))");
  if (!app || (hasStyles && window.WebAssembly)) return;
  // The page mounts only on this id.
  app.id = "";
  app.setAttribute("role", "alert");
  app.style.margin = "2em";
  app.textContent = hasStyles
    ? "VASS Playground needs WebAssembly, which is turned off in this browser."
    : "This browser is too old for VASS Playground. It needs Chrome or Edge 123, Firefox 121, Safari 17.5, or newer.";
})();
