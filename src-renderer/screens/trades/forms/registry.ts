import type { Component } from 'vue'
import type { ProductType } from '../../../../src-engine/schema/products/registry'
import AsianForm from './AsianForm.vue'
import BasketForm from './BasketForm.vue'
import CommonTerms from './CommonTerms.vue'
import ForwardForm from './ForwardForm.vue'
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
  autocallable: CommonTerms,
  forward: ForwardForm,
  holding: ForwardForm,
}
