import './no-eval'
import '@fontsource-variable/inter/index.css'
import './ui/styles/tokens.css'
import './ui/styles/base.css'
import './ui/styles/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './app/App.vue'
import { useNoticesStore } from './stores/notices'

const app = createApp(App).use(createPinia())
app.config.errorHandler = (failure): void => {
  console.error(failure)
  useNoticesStore().showFailure(failure)
}
app.mount('#app')
