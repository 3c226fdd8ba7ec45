import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    // The content security policy allows nothing inline.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    cssCodeSplit: false,
    reportCompressedSize: false,
  },
  plugins: [
    VitePWA({
      // A new release waits until someone asks for it: a console must never reload itself in an outage.
      registerType: 'prompt',
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,svg}'],
        navigateFallbackDenylist: [/^\/(api|embedded)\//, /^\/config\.json$/],
        clientsClaim: true,
        inlineWorkboxRuntime: true,
      },
    }),
  ],
});
