/** Electronic data sheets of DeviceNet and EtherNet/IP devices, read from their text. */
@NullMarked
package io.trunkline.fieldbus.eds;

import org.jspecify.annotations.NullMarked;
