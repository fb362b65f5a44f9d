# frozen_string_literal: true

require_relative "pixwarp/native_path"
require_relative "pixwarp/load_failure"
require_relative "pixwarp/error"

begin
  require Pixwarp::NATIVE_PATH
rescue LoadError => e
  raise LoadError, Pixwarp.const_get(:LoadFailure).explain(Pixwarp::NATIVE_PATH, e.message)
end

require_relative "pixwarp/handle"
require_relative "pixwarp/choices"
require_relative "pixwarp/arguments"
require_relative "pixwarp/settings"
require_relative "pixwarp/source"
require_relative "pixwarp/target"
require_relative "pixwarp/values"
require_relative "pixwarp/transform"
require_relative "pixwarp/correction"
require_relative "pixwarp/pix"
require_relative "pixwarp/pix/deskewing"
require_relative "pixwarp/pix/files"
require_relative "pixwarp/pix/geometry"
require_relative "pixwarp/pix/warps"
require_relative "pixwarp/template"
require_relative "pixwarp/page_writer"
require_relative "pixwarp/in_order"
require_relative "pixwarp/functions"
require_relative "pixwarp/document"
require_relative "pixwarp/document_writer"
require_relative "pixwarp/job"
require_relative "pixwarp/job/chains"

# Fast geometric transforms of images. Start at Pixwarp::Job for whole files, and at Pixwarp::Pix for
# one image; the whole C API is in Pixwarp::CApi.
module Pixwarp
  VERSION = CApi.pixwarpVersion.freeze

  # The instruction set in use, such as "avx2".
  def self.simd_target = CApi.pixwarpSimdTarget

  # How many threads all callers together may keep busy. 0 restores the default.
  def self.threads = CApi.pixwarpGetThreads

  def self.threads=(count)
    CApi.pixwarpSetThreads(count)
  end

  # How many bytes the pages of all jobs together may take. 0 restores the default: half of the machine's memory, or
  # of what a container or a limit on the process allows.
  def self.memory_budget = CApi.pixwarpGetMemoryBudget

  def self.memory_budget=(bytes)
    CApi.pixwarpSetMemoryBudget(bytes)
  end

  # The most pixels that an image may have. 0 restores the default of 2**30.
  def self.pixel_limit = CApi.pixwarpGetPixelLimit

  def self.pixel_limit=(pixels)
    CApi.pixwarpSetPixelLimit(pixels)
  end

  # Whether all later writes take many times longer, for smaller files with the same pixels.
  def self.smallest_files? = CApi.pixwarpGetPacking == CApi::PIXWARP_PACKING_SMALLEST

  def self.smallest_files=(smallest)
    CApi.pixwarpSetPacking(smallest ? CApi::PIXWARP_PACKING_SMALLEST : CApi::PIXWARP_PACKING_QUICK)
  end

  # Whether the system's jbig2dec, which is under the AGPL, may be loaded to read JBIG2 in a PDF.
  def self.jbig2_allowed? = CApi.pixwarpGetJbig2Allowed != 0

  def self.jbig2_allowed=(allowed)
    CApi.pixwarpSetJbig2Allowed(allowed ? 1 : 0)
  end

  # The warning of this thread's latest call, or nil: a few bad fax lines in a read, or alpha lost in a write.
  def self.last_warning = CApi.pixwarpLastWarning.then { _1 unless _1.empty? }
end
