// Opens Razorpay's checkout, and posts its signed answer to the server, which alone decides whether it is paid.
const form = document.getElementById("razorpay");

function openCheckout() {
  if (!window.Razorpay) {
    document.getElementById("problem").hidden = false;
    return;
  }

  const order = form.dataset;
  new Razorpay({
    key: order.key,
    order_id: order.order,
    amount: Number(order.amount),
    currency: order.currency,
    name: order.seller,
    description: `Invoice ${order.invoice}`,
    prefill: { name: order.name, email: order.email },
    handler(answer) {
      form.elements.razorpay_payment_id.value = answer.razorpay_payment_id;
      form.elements.razorpay_signature.value = answer.razorpay_signature;
      form.submit();
    },
  }).open();
}

form.querySelector("button").addEventListener("click", openCheckout);
openCheckout();
