import type { Component } from 'vue'
import type { ProductType } from '../../../../src-engine/schema/products/registry'
import AsianForm from './AsianForm.vue'
import AutocallableForm from './AutocallableForm.vue'
import BasketForm from './BasketForm.vue'
import ForwardForm from './ForwardForm.vue'
import HoldingForm from './HoldingForm.vue'
import QuantoForm from './QuantoForm.vue'
import RainbowForm from './RainbowForm.vue'
import VanillaForm from './VanillaForm.vue'

/** Each takes the chosen trade as `trade`, and wraps its own fields in `CommonTerms`. */
export const PRODUCT_FORMS: Record<ProductType, Component> = {
  vanilla: VanillaForm,
  quanto: QuantoForm,
  basket: BasketForm,
  asian: AsianForm,
  rainbow: RainbowForm,
  autocallable: AutocallableForm,
  forward: ForwardForm,
  holding: HoldingForm,
}
