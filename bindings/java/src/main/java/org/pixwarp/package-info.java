/**
 * Fast geometric transforms of images, above all scanned pages. Start at {@link org.pixwarp.Pix}; the whole
 * C API is in {@link org.pixwarp.CApi}.
 */
package org.pixwarp;
