import './no-eval'
import '@fontsource-variable/inter/index.css'
import './shared/styles/tokens.css'
import './shared/styles/base.css'
import './shared/styles/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { useNoticesStore } from './shared/stores/notices'

const app = createApp(App).use(createPinia())
app.config.errorHandler = (failure): void => {
  console.error(failure)
  useNoticesStore().showFailure(failure)
}
app.mount('#app')
